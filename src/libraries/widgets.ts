import type { Library } from './library.js';

/** Editors, charts, maps and players, each of which owns a part of the page until it is destroyed. */
export const widgets: readonly Library[] = [
  {
    docs: 'https://codemirror.net/docs/ref/#view.EditorView',
    packages: '@codemirror/view codemirror prosemirror-view @tiptap/*',
    ui: { handle: '.{EditorView,Editor,fromTextArea}()' },
    heldUntil: { destroy: '.{EditorView,Editor}()' },
  },
  {
    docs: 'https://microsoft.github.io/monaco-editor/docs.html',
    packages: 'monaco-editor*',
    ui: { handle: '{,.editor}.I{,Standalone}CodeEditor() .editor.create{,DiffEditor}()' },
    heldUntil: { dispose: '.editor.create{,DiffEditor}()' },
  },
  {
    docs: 'https://www.chartjs.org/docs/latest/developers/api.html',
    packages: 'chart.js',
    ui: { handle: '.Chart() ()' },
    heldUntil: { destroy: '.Chart() ()' },
  },
  {
    docs: 'https://echarts.apache.org/en/api.html',
    packages: 'echarts',
    ui: { handle: '.{init,ECharts}()' },
    heldUntil: { dispose: '.init()' },
  },
  {
    docs: 'https://leafletjs.com/reference.html#map',
    packages: 'leaflet maplibre-gl mapbox-gl',
    ui: { handle: '.{map,Map}()' },
    heldUntil: { remove: '.{map,Map}()' },
  },
  {
    docs: 'https://xtermjs.org/docs/api/terminal/classes/terminal/',
    packages: 'xterm @xterm/xterm',
    ui: { handle: '.Terminal()' },
    heldUntil: { dispose: '.Terminal()' },
  },
  {
    docs: 'https://getbootstrap.com/docs/5.3/getting-started/javascript/#methods-and-properties',
    packages: 'bootstrap',
    heldUntil: {
      dispose:
        '{,.Modal,.Offcanvas,.Tooltip,.Popover,.Toast,.Dropdown,.Collapse,.Carousel,.Tab}{,.getOrCreateInstance}()',
    },
  },
  { docs: 'https://videojs.com/guides/player-workflows/', packages: 'video.js', heldUntil: { dispose: '()' } },
  {
    docs: 'https://api.highcharts.com/class-reference/Highcharts.Chart#destroy',
    packages: 'highcharts',
    heldUntil: { destroy: '.{chart,Chart,stockChart,mapChart}()' },
  },
  { docs: 'https://apexcharts.com/docs/methods/#destroy', packages: 'apexcharts', heldUntil: { destroy: '()' } },
];
