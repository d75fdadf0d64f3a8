import { readFileSync } from 'node:fs';
import { projectPath } from './files.ts';

/** Drives the pane in a playground (see playground.ts), by the names that a user sees. */
export function drivePane({ page, pane }) {
  const button = (name, within = pane.getByRole('main')) => within.getByRole('button', { name, exact: true });
  const frame = async () => (await page.locator('#pane').elementHandle()).contentFrame();

  /** Waits for the task under way, and throws its error if it ends in one. */
  async function finished() {
    await pane.getByRole('progressbar').first().waitFor({ state: 'detached' });
    const failure = await pane.locator('.status [role=alert]').innerText();
    if (failure) throw new Error(failure);
  }

  return {
    button,
    finished,
    frame,
    /** Goes to a step or a tool. */
    async show(view) {
      await button(view, pane.getByRole('navigation')).click();
      await pane.getByRole('heading', { level: 1 }).waitFor();
    },
    /** Presses a button that starts a task, and waits for the task. */
    async run(name, within) {
      await button(name, within).click();
      await finished();
    },
    /** The card of a table, a model or a worked example. */
    card: (name) => pane.getByRole('group', { name: new RegExp(`^${name}( optional)?$`) }),
    resize: (width) =>
      page.locator('#pane').evaluate((element, pixels) => {
        for (const property of ['width', 'minWidth', 'maxWidth']) element.style[property] = `${pixels}px`;
        element.style.boxSizing = 'content-box';
      }, width),
    /** What axe finds that is serious or worse, and anything that is wider than the pane. */
    async faults() {
      const inside = await frame();
      if (!(await inside.evaluate(() => 'axe' in window))) {
        await inside.evaluate(readFileSync(projectPath('node_modules/axe-core/axe.min.js'), 'utf8'));
      }
      return inside.evaluate(async () => {
        const { violations } = await window.axe.run(document, { resultTypes: ['violations'] });
        const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
        const wide = [...document.querySelectorAll('.pane, .page, nav')].filter(
          (one) => one.scrollWidth > one.clientWidth,
        );
        return [
          ...serious.flatMap(({ id, nodes }) =>
            nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
          ),
          ...wide.map(({ className }) => `${className} is too wide`),
        ];
      });
    },
  };
}
