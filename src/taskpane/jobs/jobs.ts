import type { Explainer } from '../../functions/definition.ts';
import { writeXlsx } from '../../hosts/xlsx/write.ts';
import type { Progress } from '../../numerics/progress.ts';
import type { Area } from '../../tables/area.ts';
import { explainCell } from '../../workbook/explain/index.ts';
import { spilledWorking } from '../../workbook/explain/spilled.ts';
import { gallery, planGallery } from '../../workbook/gallery/index.ts';
import type { WorkbookHost } from '../../workbook/host.ts';
import type { Report } from '../../workbook/model.ts';
import { findKind } from '../../workbook/models/index.ts';
import type { FormulaStyle } from '../../workbook/spec.ts';
import {
  adaptExample,
  exportWorkbook,
  planExample,
  planRestyle,
  solveAndPlan,
} from '../../workbook/store/index.ts';
import type { Explanation, Plan, RunPlan, RunRequest } from '../../workbook/store/types.ts';
import { inspectTables } from './inspect.ts';
import type { Inspection } from './inspect.ts';

/** The long work. Each job only reads the workbook, so stopping one at any moment is safe. */
export interface Jobs {
  inspect(request: Omit<RunRequest, 'settings'>): Promise<Inspection>;
  example(kind: string, index: number, standing: RunRequest['tables']): ReturnType<typeof planExample>;
  run(request: RunRequest): Promise<RunPlan & { report: Report }>;
  restyle(style: FormulaStyle, where: 'in place' | 'beside'): Promise<Plan>;
  /** Every model, as an .xlsx file. */
  exportFile(style: FormulaStyle): Promise<Uint8Array>;
  explain(cell: Area): Promise<Explanation>;
  /** The same, as a worksheet function spills it. */
  working: Explainer;
  openGallery(key: string): Promise<Plan & { models: string[]; reports: Record<string, Report> }>;
}

export function jobsOn(host: WorkbookHost, progress: Progress): Jobs {
  return {
    inspect: (request) => inspectTables(host, request),
    async example(name, index, standing) {
      const kind = findKind(name);
      return planExample(host, kind, await adaptExample(host, kind, kind.examples[index], standing));
    },
    async run(request) {
      const { solution, ...plan } = await solveAndPlan(host, request, progress);
      return { ...plan, report: solution.report };
    },
    restyle: (style, where) => planRestyle(host, style, where),
    exportFile: async (style) => writeXlsx(await exportWorkbook(host, style)),
    explain: (cell) => explainCell(host, cell),
    working: (cell) => spilledWorking(host, cell),
    async openGallery(key) {
      const [example] = gallery.filter((entry) => entry.key === key);
      const reports: Report[] = [];
      const plan = await planGallery(host, example, (name, request) => {
        const kind = findKind(name);
        const solution = kind.solve(request, (done) => progress(done, kind.title));
        reports.push(solution.report);
        return solution;
      });
      return {
        ...plan,
        reports: Object.fromEntries(plan.models.map((model, index) => [model, reports[index]])),
      };
    },
  };
}
