import js from '@eslint/js';

export default [
  js.configs.recommended,
  {
    rules: {
      // The compiler knows the browser's names, and checks them.
      'no-undef': 'off',
      'no-unused-vars': ['error', { ignoreRestSiblings: true }],
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'prefer-const': 'error',
      'no-eval': 'error',
      // Prettier wraps code, but neither comments nor strings.
      'max-len': ['error', { code: 120, ignoreStrings: true, ignoreTemplateLiterals: true }],
      'no-restricted-properties': [
        'error',
        ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({
          property,
          message: "Users' text must stay text. Build elements with h().",
        })),
      ],
    },
  },
];
