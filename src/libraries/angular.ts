import type { Library } from './library.js';

export const angular: Library = {
  docs: 'https://angular.dev/guide/components/lifecycle',
  packages: '@angular/* @ngrx/* @ngxs/* @ngx-translate/*',
  runs: {
    gesture: '.HostListener()',
    effect: '.effect()',
    mount: '.afterNextRender()',
    unmount: '.DestroyRef().onDestroy()',
    inline: '.NgZone().{run,runOutsideAngular}()',
    start: '.provideAppInitializer()',
    root: '.bootstrapApplication()',
  },
  gives: { injected: '.inject() .Injector().get()' },
  lasting: '.{Router,Store,Actions,BreakpointObserver,TranslateService}()',
  injects: { component: '.{Component,Directive}()' },
  listeners: { adds: '.Renderer2().listen({window,document,body})' },
  ui: { handle: '.{Element,ViewContainer,Component,Template,EmbeddedView,ChangeDetector}Ref()' },
  streams: {
    follows: '.Store().select() .BreakpointObserver().observe() .TranslateService().stream()',
    completes: '.{takeUntilDestroyed,toObservable}() .HttpClient().*',
  },
  provides: { one: '.{Injectable,NgModule}()' },
  hooks: { mount: 'ngOnInit ngAfterViewInit ngAfterContentInit', effect: 'ngOnChanges', unmount: 'ngOnDestroy' },
  components: 'Component Directive',
  posts: '.HttpClient().*',
  does: { writes: '.HttpClient().{post,put,patch,delete}()', fetches: '.HttpClient().*' },
};

/** The tag that Angular's command line gives the component in `index.html`, however that is then bootstrapped. */
export const ROOT_SELECTOR = 'app-root';
