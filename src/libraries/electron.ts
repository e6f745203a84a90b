import type { Library } from './library.js';

export const electron: Library = {
  docs: 'https://www.electronjs.org/docs/latest/api/ipc-main',
  packages: 'electron @electron/remote electron-updater',
  runs: {
    exit: '.app.{on,once}({quit,will-quit,before-quit,window-all-closed})',
    later: '.app.on({ready,will-finish-launching})',
    gesture: '.Menu.buildFromTemplate() .MenuItem() .globalShortcut.register() .app.on({activate,second-instance})',
    request: '.ipcMain.{handle,on}() *.protocol.handle()',
  },
  ui: {
    window: '.{BrowserWindow,BaseWindow,WebContents}() .BrowserWindow.{fromWebContents,fromId,getFocusedWindow}()',
    handle: '.{BrowserView,WebContentsView}()',
  },
  streams: { completes: '.{BrowserWindow,BaseWindow,BrowserView,WebContents,WebContentsView}()*' },
  varying: '.{Browser,Base}Window.getAllWindows().length',
  // Each of a session's request hooks has one listener, which the next replaces.
  listeners: { passes: '.app.on({will-finish-launching,ready}) *.webRequest.on*()' },
  does: {
    opens: '.{BrowserWindow,BaseWindow,WebContentsView,BrowserView,Tray}() .utilityProcess.fork()',
    listens: '.ipcMain.handle()',
    reads: '.ipcRenderer.invoke()',
    exits: '.app.{quit,exit}()',
  },
};
