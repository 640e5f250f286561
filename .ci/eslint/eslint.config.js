import js from '@eslint/js';
import globals from 'globals';

const MARKUP = 'Stored text must stay text: make nodes with element() from dom.js.';

export default [
  js.configs.recommended,
  {
    languageOptions: {globals: {...globals.browser, cytoscape: 'readonly'}},
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
      'no-restricted-syntax': ['error',
        {selector: 'Identifier[name=/^(innerHTML|outerHTML|insertAdjacentHTML|srcdoc)$/]', message: MARKUP}],
    },
  },
];
