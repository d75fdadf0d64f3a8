// Takes the README's picture from the built playground.
import { openSite } from '../test/support/browser.ts';
import { projectPath } from '../test/support/files.ts';
import { drivePane } from '../test/support/pane.ts';
import { openPlayground } from '../test/support/playground.ts';

const site = await openSite();
try {
  const grid = await openPlayground(site, { viewport: { width: 1500, height: 860 } });
  const drive = drivePane(grid);
  await drive.run('Insert an example');
  await drive.show('Fit');
  await drive.run('Fit');
  await grid.select({ ...(await grid.areaOf('Survey_transitions_result')), rows: 1, columns: 1 });
  await grid.page.waitForTimeout(2000);
  await grid.page.screenshot({ path: projectPath('docs/images/fit.png') });
} finally {
  await site.close();
}
