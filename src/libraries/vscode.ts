import type { Library } from './library.js';

export const vscode: Library = {
  docs: 'https://code.visualstudio.com/api/references/vscode-api',
  packages: 'vscode @types/vscode',
  runs: {
    gesture: '.commands.register{,TextEditor}Command()',
    later: '*.onDidDispose()',
    event: '*.on{Did,Will}*()',
    inline: '.window.withProgress()',
  },
  does: {
    opens: '.window.create{Terminal,OutputChannel,WebviewPanel,StatusBarItem}() .workspace.createFileSystemWatcher()',
    listens: '*.on{Did,Will}*() *.register*()',
  },
  ui: { window: '.{WebviewPanel,TextEditor}() .window.createWebviewPanel()' },
  hooks: {
    request: 'provideCompletionItems provideHover provideDefinition provideCodeLenses provideCodeActions',
    gesture: 'resolveCustomTextEditor resolveCustomEditor resolveWebviewView',
  },
  files: [
    { path: /./, exports: /^activate$/, runs: 'start' },
    { path: /./, exports: /^deactivate$/, runs: 'exit' },
  ],
};
