import singletons from 'eslint-plugin-singletons';

export default [singletons.configs.recommended];
