import { strToU8, zipSync } from 'fflate';

const NAMESPACES = {
  usual: [
    'http://schemas.openxmlformats.org/spreadsheetml/2006/main',
    'http://schemas.openxmlformats.org/officeDocument/2006/relationships',
  ],
  strict: [
    'http://purl.oclc.org/ooxml/spreadsheetml/main',
    'http://purl.oclc.org/ooxml/officeDocument/relationships',
  ],
};
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';

/** A bare .xlsx from the XML inside each sheet, by name. Cell style 1 is a date. */
export function workbookBytes(sheets, { strict = false, sharedStrings = '' } = {}) {
  const [main, related] = NAMESPACES[strict ? 'strict' : 'usual'];
  const names = Object.keys(sheets);
  const link = (id, type, target) =>
    `<Relationship Id="${id}" Type="${related}/${type}" Target="${target}"/>`;
  const links = (...all) => `<Relationships xmlns="${PACKAGE}/relationships">${all.join('')}</Relationships>`;
  const parts = {
    '[Content_Types].xml': `<Types xmlns="${PACKAGE}/content-types"><Default Extension="xml" ContentType="application/xml"/></Types>`,
    '_rels/.rels': links(link('w', 'officeDocument', 'xl/workbook.xml')),
    'xl/workbook.xml': `<workbook xmlns="${main}" xmlns:r="${related}"><sheets>${names.map((name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="s${at}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': links(
      link('styles', 'styles', 'styles.xml'),
      link('strings', 'sharedStrings', 'sharedStrings.xml'),
      ...names.map((_, at) => link(`s${at}`, 'worksheet', `worksheets/sheet${at + 1}.xml`)),
    ),
    'xl/styles.xml': `<styleSheet xmlns="${main}"><cellXfs><xf numFmtId="0"/><xf numFmtId="16"/></cellXfs></styleSheet>`,
    'xl/sharedStrings.xml': `<sst xmlns="${main}">${sharedStrings}</sst>`,
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/worksheets/sheet${at + 1}.xml`,
        `<worksheet xmlns="${main}">${sheets[name]}</worksheet>`,
      ]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])), {
    level: 1,
  });
}

/** Rewrites the unpacked size that an archive declares for each of its sheets. */
export function declaringSize(bytes, size) {
  const copy = Buffer.from(bytes);
  for (const [signature, nameAt, sizeAt] of [
    ['PK\x01\x02', 46, 24],
    ['PK\x03\x04', 30, 22],
  ]) {
    for (let at = copy.indexOf(signature, 0, 'latin1'); at >= 0; at = copy.indexOf(signature, at + 1)) {
      if (copy.toString('latin1', at + nameAt, at + nameAt + 13) === 'xl/worksheets')
        copy.writeUInt32LE(size, at + sizeAt);
    }
  }
  return new Uint8Array(copy);
}
