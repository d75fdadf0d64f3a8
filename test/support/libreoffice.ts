import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const settings = (recalculate) => `<?xml version="1.0"?>
<oor:items xmlns:oor="http://openoffice.org/2001/registry"><item oor:path="/org.openoffice.Office.Calc/Formula/Load">
<prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>${recalculate ? 0 : 1}</value></prop></item></oor:items>`;

/** Converts .xlsx files in one run of LibreOffice. `filter` is `xlsx`, `pdf` or such, with any options after a colon. */
export function convertWithLibreOffice(files: Uint8Array[], filter = 'xlsx', recalculate = true) {
  const folder = mkdtempSync(join(tmpdir(), 'sojourn-'));
  try {
    mkdirSync(join(folder, 'profile/user'), { recursive: true });
    writeFileSync(join(folder, 'profile/user/registrymodifications.xcu'), settings(recalculate));
    const paths = files.map((_, index) => join(folder, `${index}.xlsx`));
    paths.forEach((path, index) => writeFileSync(path, files[index]));
    const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
    const out = join(folder, 'out');
    execFileSync('soffice', [profile, '--headless', '--convert-to', filter, '--outdir', out, ...paths], {
      stdio: 'pipe',
    });
    return files.map(
      (_, index) => new Uint8Array(readFileSync(join(out, `${index}.${filter.split(':')[0]}`))),
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
