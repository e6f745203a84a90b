import type { Library } from './library.js';

/** Editors, charts, maps and players, each of which owns a part of the page until it is destroyed. */
export const widgets: readonly Library[] = [
  {
    docs: 'https://codemirror.net/docs/ref/#view.EditorView',
    packages: '@codemirror/view codemirror prosemirror-view @tiptap/*',
    ui: { handle: '.{EditorView,Editor,fromTextArea}()' },
  },
  {
    docs: 'https://microsoft.github.io/monaco-editor/docs.html',
    packages: 'monaco-editor*',
    ui: { handle: '{,.editor}.I{,Standalone}CodeEditor() .editor.create{,DiffEditor}()' },
  },
  {
    docs: 'https://www.chartjs.org/docs/latest/developers/api.html',
    packages: 'chart.js',
    ui: { handle: '.Chart() ()' },
  },
  { docs: 'https://echarts.apache.org/en/api.html', packages: 'echarts', ui: { handle: '.{init,ECharts}()' } },
  {
    docs: 'https://leafletjs.com/reference.html#map',
    packages: 'leaflet maplibre-gl mapbox-gl',
    ui: { handle: '.{map,Map}()' },
  },
  {
    docs: 'https://xtermjs.org/docs/api/terminal/classes/terminal/',
    packages: 'xterm @xterm/xterm',
    ui: { handle: '.Terminal()' },
  },
];
