import type { Library } from './library.js';

export const webComponents: Library = {
  docs: 'https://developer.mozilla.org/docs/Web/API/Web_components/Using_custom_elements',
  packages: 'lit lit-element @polymer/* @microsoft/fast-element lwc',
  hooks: {
    mount: 'connectedCallback firstUpdated',
    effect: 'attributeChangedCallback',
    unmount: 'disconnectedCallback',
  },
  ui: { element: '.{Lit,Reactive}Element()' },
  components: 'HTML*Element {Lit,Reactive,Polymer,FAST,Lightning}Element customElement',
};
