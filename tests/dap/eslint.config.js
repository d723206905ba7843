'use strict';
const { configs } = require('@eslint/js');

module.exports = [
    configs.recommended,
    {
        languageOptions: {
            sourceType: 'commonjs',
            globals: { __dirname: 'readonly', Buffer: 'readonly', process: 'readonly' },
        },
        rules: {
            eqeqeq: 'error',
            'no-shadow': 'error',
            'no-var': 'error',
            'prefer-const': 'error',
        },
    },
];
