// Runs in the pane's frame in place of office.js.
Object.assign(window, window.frameElement.officeGlobals);
