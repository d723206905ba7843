// Checks messages against the protocol's specification: each becomes a constant of its type in
// debugProtocol.d.ts, and the TypeScript compiler finds missing, unknown and mistyped fields.
'use strict';
const fs = require('node:fs');
const path = require('node:path');
const ts = require('typescript');

const DECLARATIONS = require.resolve('@vscode/debugprotocol').replace(/\.js$/, '');

function typeOf(message) {
    const capitalized = (name) => name[0].toUpperCase() + name.slice(1);
    if (message.type === 'event') return `${capitalized(message.event)}Event`;
    return message.success ? `${capitalized(message.command)}Response` : 'ErrorResponse';
}

// Returns a sentence for each violation. `folder` is for a scratch file.
function violationsIn(messages, folder) {
    const file = path.join(folder, 'messages.ts');
    const lines = [
        `import { DebugProtocol } from ${JSON.stringify(DECLARATIONS)};`,
        ...messages.map(
            (message, index) =>
                `export const m${index}: DebugProtocol.${typeOf(message)} = ${JSON.stringify(message)};`,
        ),
    ];
    fs.writeFileSync(file, lines.join('\n'));
    const program = ts.createProgram([file], { strict: true, types: [], lib: ['lib.es5.d.ts'] });
    return ts.getPreEmitDiagnostics(program).map((diagnostic) => {
        const line = diagnostic.file?.getLineAndCharacterOfPosition(diagnostic.start).line;
        return `${ts.flattenDiagnosticMessageText(diagnostic.messageText, ' ')} in ${lines[line]}`;
    });
}

module.exports = { violationsIn };
