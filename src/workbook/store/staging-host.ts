import type { Area } from '../../tables/area.ts';
import type { Grid } from '../../tables/cells.ts';
import { forEachCell } from '../cells.ts';
import type { WorkbookHost } from '../host.ts';
import { MemoryHost } from '../memory-host.ts';
import type { NameSpec, Patch, WorkbookChange } from '../spec.ts';

/** Gathers several changes into one, showing the workbook as they would leave it while the real one is untouched. */
export class StagingHost implements WorkbookHost {
  private readonly staged = new MemoryHost();
  private readonly patches: Patch[] = [];
  private readonly removeNames: string[] = [];
  private readonly removeSheets: string[] = [];
  private activate: string | undefined;

  constructor(private readonly real: WorkbookHost) {}

  get change(): WorkbookChange {
    const { patches, removeNames, removeSheets, activate } = this;
    return { ...this.staged.workbook, patches, removeNames, removeSheets, activate };
  }

  private holds(sheet: string): boolean {
    return this.staged.workbook.sheets.some(({ name }) => name === sheet);
  }

  async sheetNames(): Promise<string[]> {
    return [...new Set([...(await this.real.sheetNames()), ...(await this.staged.sheetNames())])];
  }

  async names(): Promise<NameSpec[]> {
    const staged = await this.staged.names();
    const replaced = new Set([...this.removeNames, ...staged.map(({ name }) => name)]);
    return [...(await this.real.names()).filter(({ name }) => !replaced.has(name)), ...staged];
  }

  private async readWith(method: 'read' | 'readFormulas', areas: Area[]): Promise<Grid[]> {
    const real = await this.real[method](areas.filter(({ sheet }) => !this.holds(sheet)));
    const staged = await this.staged[method](areas.filter(({ sheet }) => this.holds(sheet)));
    return areas.map((area) => this.patched(area, (this.holds(area.sheet) ? staged : real).shift() ?? []));
  }

  private patched(area: Area, grid: Grid): Grid {
    for (const patch of this.patches.filter(({ sheet }) => sheet === area.sheet)) {
      forEachCell(patch.rows, ({ value, formula }, down, across) => {
        const [row, column] = [patch.row + down - area.row, patch.column + across - area.column];
        if (formula === undefined && grid[row]?.[column] !== undefined) grid[row][column] = value;
      });
    }
    return grid;
  }

  read(areas: Area[]): Promise<Grid[]> {
    return this.readWith('read', areas);
  }

  readFormulas(areas: Area[]): Promise<Grid[]> {
    return this.readWith('readFormulas', areas);
  }

  usedArea(sheet: string): Promise<Area | undefined> {
    return (this.holds(sheet) ? this.staged : this.real).usedArea(sheet);
  }

  async apply(change: WorkbookChange): Promise<void> {
    this.patches.push(...change.patches.filter(({ sheet }) => !this.holds(sheet)));
    this.removeNames.push(...change.removeNames);
    this.removeSheets.push(...(change.removeSheets ?? []));
    this.activate = change.activate ?? this.activate;
    await this.staged.apply({ ...change, patches: change.patches.filter(({ sheet }) => this.holds(sheet)) });
  }
}
