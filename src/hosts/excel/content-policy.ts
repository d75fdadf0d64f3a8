/** Office.js, and the one file that it fetches from elsewhere in Excel on the web. */
const OFFICE_JS = 'https://appsforoffice.microsoft.com https://ajax.aspnetcdn.com/ajax/3.5/MicrosoftAjax.js';

/**
 * No request leaves the page but to its own origin and for Office.js. Office.js and MicrosoftAjax.js call
 * `eval`, and Fluent writes its styles inline; neither allowance lets a request out.
 */
export const CONTENT_POLICY = [
  "default-src 'self'",
  `script-src 'self' 'unsafe-eval' ${OFFICE_JS}`,
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "object-src 'none'",
  "base-uri 'self'",
  "form-action 'none'",
].join('; ');
