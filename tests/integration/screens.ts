import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { compile } from 'svelte/compiler';
import { compileScript, parse } from 'vue/compiler-sfc';

// Small applications whose one screen leaks. Each has `app.show(isShown)`, and `app.feed`, which counts its listeners.
// The screen shows how many `keydown` events and messages of the feed it has heard.
const root = path.join(import.meta.dirname, '../..');

const FEED = `const listeners = new Set();
export const feed = {
  subscribe(listener) {
    listeners.add(listener);
    return () => listeners.delete(listener);
  },
  send() {
    for (const listener of listeners) listener();
  },
  count: () => listeners.size,
};
`;

const vue = (script) => ({
  'feed.js': FEED,
  'Screen.vue': `${script}\n<template><output ref="box">{{ heard }}</output></template>\n`,
  'App.vue': `<script setup>
import { nextTick, ref } from 'vue';
import { feed } from './feed.js';
import Screen from './Screen.vue';

const tabs = ref([]);
globalThis.app = { feed, show: (next) => ((tabs.value = next ? ['one'] : []), nextTick()) };
</script>
<template><Screen v-for="tab in tabs" :key="tab" /></template>
`,
  'main.js': `import { createApp } from 'vue';
import App from './App.vue';

createApp(App).mount('main');
`,
});

const svelte = (script) => ({
  'feed.js': FEED,
  'Screen.svelte': `<script>\n${script}\n</script>\n\n<output>{heard}</output>\n`,
  'App.svelte': `<script>
  import { tick } from 'svelte';
  import { feed } from './feed.js';
  import Screen from './Screen.svelte';

  let tabs = $state([]);
  globalThis.app = { feed, show: (next) => ((tabs = next ? ['one'] : []), tick()) };
</script>

{#each tabs as tab (tab)}<Screen />{/each}
`,
  'main.js': `import { mount } from 'svelte';
import App from './App.svelte';

mount(App, { target: document.querySelector('main') });
`,
});

const angular = (version) => ({
  '../package.json': JSON.stringify({ private: true, dependencies: { '@angular/core': version, rxjs: '^7.8.0' } }),
  'feed.service.ts': `import { Injectable } from '@angular/core';
import { Subject } from 'rxjs';

@Injectable({ providedIn: 'root' })
export class Feed {
  readonly messages$ = new Subject<void>();
  send = () => this.messages$.next();
  count = () => this.messages$.observers.length;
}
`,
  'screen.component.ts': `import { Component, inject, OnInit, signal } from '@angular/core';
import { Feed } from './feed.service';

@Component({ selector: 'app-screen', template: '<output>{{ heard() }}</output>' })
export class Screen implements OnInit {
  readonly heard = signal(0);
  private readonly feed = inject(Feed);

  ngOnInit(): void {
    this.feed.messages$.subscribe(() => this.heard.update((count) => count + 1));
    document.addEventListener('keydown', () => this.heard.update((count) => count + 1));
  }
}
`,
  'main.ts': `import '@angular/compiler';
import { Component, provideZonelessChangeDetection, signal } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { Feed } from './feed.service';
import { Screen } from './screen.component';

const tabs = signal<string[]>([]);

@Component({ selector: 'main', imports: [Screen], template: '@for (tab of tabs(); track tab) { <app-screen /> }' })
class App {
  readonly tabs = tabs;
}

globalThis.app = bootstrapApplication(App, { providers: [provideZonelessChangeDetection()] }).then((started) => ({
  feed: started.injector.get(Feed),
  show: (next: boolean) => (tabs.set(next ? ['one'] : []), started.tick()),
}));
`,
});

export const SCREENS = {
  React: {
    'feed.js': FEED,
    'Screen.jsx': `import { useEffect, useRef } from 'react';
import { feed } from './feed.js';

export function Screen() {
  const box = useRef(null);
  useEffect(() => {
    const output = box.current;
    feed.subscribe(() => output.textContent++);
    document.addEventListener('keydown', () => output.textContent++);
  }, []);
  return <output ref={box}>0</output>;
}
`,
    'main.jsx': `import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { feed } from './feed.js';
import { Screen } from './Screen.jsx';

const App = ({ tabs }) => <div>{tabs.map((tab) => <Screen key={tab} />)}</div>;
const root = createRoot(document.querySelector('main'));
globalThis.app = { feed, show: (next) => flushSync(() => root.render(<App tabs={next ? ['one'] : []} />)) };
`,
  },
  'Vue setup': vue(`<script setup>
import { onMounted, ref } from 'vue';
import { feed } from './feed.js';

const heard = ref(0);
const box = ref(null);
feed.subscribe(() => heard.value++);
onMounted(() => {
  const output = box.value;
  document.addEventListener('keydown', () => {
    heard.value++;
    output.title = innerWidth;
  });
});
</script>`),
  'Vue options': vue(`<script>
import { feed } from './feed.js';

export default {
  data: () => ({ heard: 0 }),
  mounted() {
    feed.subscribe(() => this.heard++);
    document.addEventListener('keydown', () => this.heard++);
  },
};
</script>`),
  'Svelte onMount': svelte(`  import { onMount } from 'svelte';
  import { feed } from './feed.js';

  let heard = $state(0);
  feed.subscribe(() => heard++);
  onMount(() => {
    document.addEventListener('keydown', () => heard++);
  });`),
  'Svelte $effect': svelte(`  import { feed } from './feed.js';

  let heard = $state(0);
  $effect(() => {
    feed.subscribe(() => heard++);
    document.addEventListener('keydown', () => heard++);
  });`),
  'Angular with ngOnDestroy': angular('>=15.0.0'),
  'Angular with takeUntilDestroyed': angular('^20.0.0'),
};

const components = {
  name: 'components',
  setup({ onLoad }) {
    onLoad({ filter: /\.svelte$/ }, (file) => ({
      contents: compile(readFileSync(file.path, 'utf8'), { filename: file.path }).js.code,
    }));
    onLoad({ filter: /\.vue$/ }, (file) => {
      const { descriptor } = parse(readFileSync(file.path, 'utf8'));
      const { content } = compileScript(descriptor, { id: file.path, inlineTemplate: true, genDefaultAs: 'made' });
      // Only a `<script setup>` gets its template compiled in.
      const template = descriptor.scriptSetup ? '' : `made.template = ${JSON.stringify(descriptor.template.content)};`;
      return { contents: `${content}\n${template}\nexport default made;` };
    });
  },
};

/** Writes an application into a folder, repairs it if asked, and gives its bundle. */
export async function bundleOf(name, folder, { isRepaired }) {
  const manifest = { private: true, dependencies: { react: '^19.0.0', vue: '^3.5.0', svelte: '^5.0.0' } };
  const files = { '../package.json': JSON.stringify(manifest), ...SCREENS[name] };
  mkdirSync(path.join(folder, 'src'), { recursive: true });
  for (const [file, text] of Object.entries(files)) writeFileSync(path.join(folder, 'src', file), text);
  symlinkSync(path.join(root, 'node_modules'), path.join(folder, 'node_modules'));
  if (isRepaired)
    execFileSync(process.execPath, [path.join(root, 'dist/bin/singletons.js'), 'fix', 'src'], { cwd: folder });
  const { outputFiles } = await build({
    entryPoints: [
      path.join(
        folder,
        'src',
        Object.keys(files).find((file) => file.startsWith('main.')),
      ),
    ],
    bundle: true,
    write: false,
    jsx: 'automatic',
    logLevel: 'error',
    alias: { vue: 'vue/dist/vue.esm-bundler.js' },
    define: { 'process.env.NODE_ENV': '"production"' },
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
    plugins: [components],
  });
  return outputFiles[0].text;
}
