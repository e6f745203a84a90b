import type { Library } from './library.js';

/** Vue 2 and 3. `.this` is the component in an options object. */
export const vue: Library = {
  docs: 'https://vuejs.org/api/',
  packages: 'vue @vue/* #app #imports vue-router pinia vuex vue-property-decorator',
  isAmbient: true,
  runs: {
    mount: '.on{Mounted,BeforeMount}()',
    unmount: '.on{Unmounted,BeforeUnmount,ScopeDispose,Deactivated}()',
    effect: '.{watch,watchEffect,watchPostEffect,onUpdated,onActivated,Watch}() .this.$watch()',
    event: '*.{beforeEach,afterEach,beforeResolve}()',
    later: '.nextTick() .this.$nextTick()',
    root: '.create{,SSR}App()',
    shared: '.defineStore()',
  },
  does: { serves: '*.{mount,$mount}()' },
  gives: {
    argument: '.{defineComponent,extend,reactive,shallowReactive,markRaw,readonly,toRaw}()',
    outcome: '.defineAsyncComponent()',
    store: '.defineStore()',
  },
  lasting: '.{useRouter,useStore,useNuxtApp,inject}() *.{$root,$nuxt,$store,$router}',
  listeners: {
    adds: `*{Router(),router}.{beforeEach,afterEach,beforeResolve}() .useNuxtApp(){,.hooks}.hook()
      {*.$store,.useStore()}.{watch,subscribeAction}()`,
  },
  ui: { element: '.Component{Public,Internal}Instance()' },
  results: { dropped: '.on{Mounted,BeforeMount,Activated}() .{watch,watchEffect,nextTick}()' },
  hooks: {
    mount: 'setup data beforeCreate created beforeMount mounted',
    effect: 'updated activated',
    unmount: 'beforeUnmount unmounted beforeDestroy destroyed deactivated',
  },
  components: 'Vue',
};

/** The major version that calls each of these options. The other passes over it in silence. */
export const UNMOUNT_HOOKS_OF_VUE = new Map([
  ['beforeDestroy', '2'],
  ['destroyed', '2'],
  ['beforeUnmount', '3'],
  ['unmounted', '3'],
]);
