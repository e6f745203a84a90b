import { describe, expect, it } from 'vitest';
import { rewriteIn } from '../support/rewrite-project.js';

// What is ended by something other than a listener's removal. These go through the rules, whose findings say how.
const VERSIONS = { vue: '^3.4.0', react: '^18.0.0', svelte: '^4.0.0', '@angular/core': '^15.0.0', rxjs: '^7.0.0' };
const WIDGETS = {
  'chart.js': '^4.0.0',
  echarts: '^5.0.0',
  leaflet: '^1.9.0',
  bootstrap: '^5.3.0',
  electron: '^30.0.0',
};
const MANIFEST = { 'package.json': { private: true, dependencies: { ...VERSIONS, ...WIDGETS } } };
const at = (depth, text) => text.replace(/\n(?=.)/g, `\n${'  '.repeat(depth)}`);

const CHART = "import { Chart } from 'chart.js'";
const effect = (body, { inputs = '[id]', before = '', top = '' } = {}) => ({
  'Panel.jsx': `import { useEffect, useRef, useState } from 'react'
${top}
export function Panel({ id }) {
  const [count, setCount] = useState(0)
  const kept = useRef(null)${before && `\n  ${at(1, before)}`}
  useEffect(() => {
    ${at(2, body)}
  }, ${inputs})
  return <canvas id={id}>{count}</canvas>
}\n`,
});
const setup = (body, top = '') => ({
  'Panel.vue': `<script setup lang="ts">
import { onMounted, ref } from 'vue'
${top}
const count = ref(0)
${body}
</script>\n`,
});
const options = (body, top = '') => ({
  'Panel.vue': `<script>\n${top}\nexport default {\n  ${at(1, body)}\n}\n</script>\n`,
});
const angular = (members) => ({
  'bell.component.ts': `import { Component } from '@angular/core';
import { Router } from '@angular/router';
import { Subject, Subscription, takeUntil } from 'rxjs';

@Component({ template: '' })
export class Bell {
  constructor(private router: Router) {}

  ${at(1, members)}
}\n`,
});
const bridge = (result, type) => ({
  ...setup('window.api.onSaved(() => count.value++)'),
  'preload.js': `import { contextBridge, ipcRenderer } from 'electron'
contextBridge.exposeInMainWorld('api', {
  onSaved(listener) {
    ipcRenderer.on('saved', listener)
    ${result}
  },
})\n`,
  'window.d.ts': `interface Window {\n  api: { onSaved: (listener: () => void) => ${type} }\n}\n`,
});
const REMOVER = "return () => ipcRenderer.off('saved', listener)";
const RESIZED =
  "mounted() {\n  window.addEventListener('resize', this.draw)\n},\nmethods: {\n  draw() {\n    this.drawn++\n  },\n},";
const UNRESIZED = "window.removeEventListener('resize', this.draw)";

function repair(files) {
  const [name] = Object.keys(files);
  const { files: after, reasons } = rewriteIn('to-teardown', { ...files, ...MANIFEST });
  return { text: after[name], isChanged: after[name] !== files[name], reasons };
}

describe('rewrites', () => {
  it.each([
    ['an interval of an effect', effect('setInterval(() => setCount(1), 1000)')],
    ['an interval in a ref', effect('kept.current = setInterval(() => setCount(1), 1000)')],
    ['an interval of `onMounted`', setup('onMounted(() => {\n  setInterval(() => count.value++, 1000)\n})')],
    [
      'an interval that is started after a request',
      setup(
        "let timer: number | null = null\nonMounted(async () => {\n  await fetch('/')\n  timer = window.setInterval(() => count.value++, 1000)\n})",
      ),
    ],
    [
      'an interval in `data`',
      options('data: () => ({ timer: null }),\nmounted() {\n  this.timer = setInterval(() => this.tick(), 1000)\n},'),
    ],
    ['an interval of an Angular class', angular('ngOnInit() {\n  setInterval(() => this.ring(), 1000);\n}')],
    ['an observer', effect('const observer = new ResizeObserver(() => setCount(1))\nobserver.observe(document.body)')],
    ['a chart of an effect', effect('const chart = new Chart(id, {})\nchart.data = count', { top: CHART })],
    ['a chart in a ref', effect('kept.current = new Chart(id, {})', { top: CHART })],
    [
      'a map of `onMounted`',
      setup(
        "let map: L.Map\nonMounted(() => {\n  map = L.map('map').setView([0, 0])\n  map.on('click', () => map.zoomIn())\n})",
        "import L from 'leaflet'",
      ),
    ],
    ['a chart in options', options('mounted() {\n  this.chart = new Chart(this.$el, {})\n},', CHART)],
    ['a hook of the other Vue', options(`${RESIZED}\nbeforeDestroy() {\n  ${UNRESIZED}\n},`)],
    [
      'a notifier that is only completed',
      angular(
        'private gone$ = new Subject<void>();\n\nngOnInit() {\n  this.router.events.pipe(takeUntil(this.gone$)).subscribe(() => this.ring());\n}\n\nngOnDestroy() {\n  this.gone$.complete();\n}',
      ),
    ],
    [
      'a list that is never emptied',
      angular(
        'private all: Subscription[] = [];\n\nngOnInit() {\n  this.all.push(this.router.events.subscribe(() => this.ring()));\n}',
      ),
    ],
    ['a remover from a preload script', bridge(REMOVER, '() => void')],
  ])('%s', (_, files) => {
    const { text, isChanged, reasons } = repair(files);
    expect({ isChanged, reasons }).toEqual({ isChanged: true, reasons: [] });
    expect(`\n${text}`).toMatchSnapshot();
  });
});

describe('refuses', () => {
  it.each([
    [
      'a chart that is used after a request',
      /after the end/,
      options(
        "mounted() {\n  this.chart = new Chart(this.$el, {})\n},\nmethods: {\n  async load() {\n    await fetch('/')\n    this.chart.update()\n  },\n},",
        CHART,
      ),
    ],
    [
      'a chart whose place starts with something else',
      /something else/,
      options(
        'data: () => ({ chart: {} }),\nmounted() {\n  if (this.$el) this.chart = new Chart(this.$el, {})\n},',
        CHART,
      ),
    ],
    [
      'a dialog that may be fading',
      /fading/,
      options('mounted() {\n  this.modal = new Modal(this.$el)\n},', "import { Modal } from 'bootstrap'"),
    ],
    [
      'a dead hook that does more',
      /do more than let go/,
      options(`${RESIZED}\nbeforeDestroy() {\n  ${UNRESIZED}\n  this.save()\n},`),
    ],
    [
      'a dead hook whose removal is misspelt',
      /do more than let go/,
      options(`${RESIZED}\nbeforeDestroy() {\n  ${UNRESIZED}\n  bus.removeAllListener('tick', this.draw)\n},`),
    ],
    [
      'listeners that pile up while the component is open',
      /pile up/,
      {
        'Panel.vue': `${setup("function say(text: string) {\n  window.addEventListener('online', () => (count.value = text.length))\n}")['Panel.vue']}<template><button @click="say('hi')" /></template>\n`,
        'App.vue':
          '<script setup>\nimport Panel from "./Panel.vue"\nconst all = load()\n</script>\n<template><Panel v-for="one in all" /></template>\n',
      },
    ],
    ['a preload script with no remover', /across the bridge/, bridge('', 'void')],
    ['a remover that the types do not know of', /does not say/, bridge(REMOVER, 'void')],
  ])('%s', (_, reason, files) => {
    const { isChanged, reasons } = repair(files);
    expect({ isChanged, reasons }).toEqual({ isChanged: false, reasons: [expect.stringMatching(reason)] });
  });
});
