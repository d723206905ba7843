// Microsoft's test client, started the way that the VS Code manifest says, with a few short cuts.
'use strict';
const assert = require('node:assert/strict');
const { once } = require('node:events');
const path = require('node:path');
const { DebugClient } = require('@vscode/debugadapter-testsupport');
const [manifest] = require('../../editors/vscode/package.json').contributes.debuggers;

const env = { ...process.env, PATH: process.env.BUILD_DIR + path.delimiter + process.env.PATH };

// All that any adapter has sent.
const everyMessage = [];

class Editor extends DebugClient {
    messages = [];

    constructor() {
        super(manifest.runtime, ...manifest.args, manifest.type, { env }, true);
        this.defaultTimeout = 120000;
    }

    dispatch(text) {
        const message = JSON.parse(text);
        this.messages.push(message);
        everyMessage.push(message);
        super.dispatch(text);
    }

    // A sanitizer's finding shows in the exit status.
    async close() {
        const exit = once(this._adapterProcess, 'exit');
        await this.disconnectRequest();
        assert.deepEqual(await exit, [0, null]);
        this.messages.forEach((message, index) => assert.equal(message.seq, index + 1));
    }

    async ask(command, args) {
        return (await this.send(command, args)).body;
    }

    // Sends a request, and returns the body of the event that follows its response.
    async cause(event, command, args) {
        const [[{ seq, body }], response] = await Promise.all([
            once(this, event),
            this.send(command, args),
        ]);
        assert.ok(response.seq < seq);
        return body;
    }

    move(command, threadId = 1) {
        return this.cause('stopped', command, { threadId });
    }

    async open(launch, abilities = {}) {
        await this.ask('initialize', { adapterID: manifest.type, ...abilities });
        await this.cause('initialized', 'launch', launch);
    }

    async openAtEntry(launch, abilities) {
        await this.open({ ...launch, stopOnEntry: true }, abilities);
        assert.equal((await this.cause('stopped', 'configurationDone')).reason, 'entry');
    }

    async frames(threadId = 1) {
        return (await this.ask('stackTrace', { threadId })).stackFrames;
    }

    async lines(threadId) {
        return (await this.frames(threadId)).map((frame) => frame.line);
    }

    async value(expression, frameId) {
        return parseInt((await this.ask('evaluate', { expression, frameId })).result, 10);
    }

    async scope(name) {
        const { scopes } = await this.ask('scopes', { frameId: (await this.frames())[0].id });
        const { variablesReference } = scopes.find((scope) => scope.name === name);
        return { variablesReference };
    }

    async variable(scope, name) {
        const { variables } = await this.ask('variables', scope);
        return variables.find((variable) => variable.name === name);
    }

    async breakIn(file, ...breakpoints) {
        return (await this.ask('setBreakpoints', { source: { path: file }, breakpoints }))
            .breakpoints;
    }

    events(name) {
        return this.messages.filter((message) => message.event === name).map(({ body }) => body);
    }

    output(category) {
        const events = this.events('output').filter((event) => event.category === category);
        return events.map((event) => event.output).join('');
    }

    async awaitOutput(text) {
        while (!this.output('stdout').includes(text)) await once(this, 'output');
    }
}

module.exports = { Editor, env, everyMessage, manifest };
