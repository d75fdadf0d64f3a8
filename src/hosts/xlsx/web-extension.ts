import { ADDIN_ID, ADDIN_VERSION } from '../identity.ts';
import { XML_HEAD, replaceIn } from './parts.ts';
import type { Parts } from './parts.ts';

const OFFICE = 'http://schemas.microsoft.com/office';
const OPEN_XML = 'http://schemas.openxmlformats.org';
const FOLDER = 'xl/webextensions';

// "developer" and "Registry" name a sideloaded add-in; "EXCatalog" one that a firm deploys centrally.
const reference = (store: string, type: string): string =>
  `<we:reference id="${ADDIN_ID}" version="${ADDIN_VERSION}" store="${store}" storeType="${type}"/>`;

const EXTENSION = [
  `<we:webextension xmlns:we="${OFFICE}/webextensions/webextension/2010/11" id="{${ADDIN_ID.toUpperCase()}}">`,
  reference('developer', 'Registry'),
  `<we:alternateReferences>${reference('EXCatalog', 'EXCatalog')}</we:alternateReferences>`,
  '<we:properties/><we:bindings/>',
  `<we:extLst><a:ext xmlns:a="${OPEN_XML}/drawingml/2006/main" uri="{D87F86FE-615C-45B5-9D79-34F1136793EB}">`,
  '<we:containsCustomFunctions/></a:ext></we:extLst></we:webextension>',
].join('');

// The pane starts hidden: a visible one would ask everyone who opens the file to trust the add-in.
const TASK_PANES = [
  `<wetp:taskpanes xmlns:wetp="${OFFICE}/webextensions/taskpanes/2010/11">`,
  '<wetp:taskpane dockstate="right" visibility="0" width="350" row="0">',
  `<wetp:webextensionref xmlns:r="${OPEN_XML}/officeDocument/2006/relationships" r:id="rId1"/>`,
  '</wetp:taskpane></wetp:taskpanes>',
].join('');

function relationship(id: string, type: string, target: string): string {
  return `<Relationship Id="${id}" Type="${OFFICE}/2011/relationships/${type}" Target="${target}"/>`;
}

function contentType(file: string, type: string): string {
  return `<Override PartName="/${FOLDER}/${file}" ContentType="application/vnd.ms-office.${type}+xml"/>`;
}

/** Tells Excel which add-in supplies the workbook's functions ([MS-OWEXML]). */
export function linkToAddIn(parts: Parts): void {
  const toExtension = relationship('rId1', 'webextension', 'webextension1.xml');
  const toPanes = relationship('rIdPanes', 'webextensiontaskpanes', `${FOLDER}/taskpanes.xml`);
  const types =
    contentType('taskpanes.xml', 'webextensiontaskpanes') + contentType('webextension1.xml', 'webextension');
  parts.set(`${FOLDER}/webextension1.xml`, XML_HEAD + EXTENSION);
  parts.set(`${FOLDER}/taskpanes.xml`, XML_HEAD + TASK_PANES);
  parts.set(
    `${FOLDER}/_rels/taskpanes.xml.rels`,
    `${XML_HEAD}<Relationships xmlns="${OPEN_XML}/package/2006/relationships">${toExtension}</Relationships>`,
  );
  replaceIn(parts, '_rels/.rels', '</Relationships>', `${toPanes}</Relationships>`);
  replaceIn(parts, '[Content_Types].xml', '</Types>', `${types}</Types>`);
}
