import { UI_EVENTS } from './dom.js';
import type { Library } from './library.js';

export const react: Library = {
  docs: 'https://react.dev/reference/react',
  packages: 'react react-dom preact mobx-react mobx-react-lite react-redux',
  isAmbient: true,
  runs: {
    mount: '.use{,Layout}Effect([]) .useMemo([]) .useState()',
    effect: '.use{,Layout,Insertion}Effect() .useMemo()',
    root: '.createRoot().render() .{hydrateRoot,render,hydrate}()',
  },
  does: { serves: '.createRoot().render() .hydrateRoot()' },
  gives: {
    argument: '.{useCallback,useEffectEvent,memo,forwardRef,observer}() .connect()()',
    outcome: '.{useMemo,lazy}()',
  },
  lasting: '.{useContext,useStore,useDispatch}()',
  ui: { element: '.{,Pure}Component()', event: `.{Synthetic,Change,Form}Event() .${UI_EVENTS}()` },
  results: { cleanup: '.use{,Layout,Insertion}Effect()' },
  hooks: {
    mount: 'componentDidMount componentWillMount',
    effect: 'componentDidUpdate',
    unmount: 'componentWillUnmount',
  },
  components: 'Component PureComponent',
};
