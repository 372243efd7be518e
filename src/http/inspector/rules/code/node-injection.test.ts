import { describe, expect, it } from 'vitest';
import { cases, expectHardOnlyAlone, severityBy } from '../../../../../test/support/rules.ts';
import { nodeInjection } from './node-injection.ts';

const severityOf = severityBy(nodeInjection);

describe('node_injection', () => {
  it.each(cases`
    require('child_process').exec('id')
    require('child_'+'process')['execSync']('id')
    this.constructor.constructor('return process')()
    []['constructor']['constructor']('return process')()
    _$$ND_FUNC$$_function(){}()
    __import__('os').system('id')
  `)('is certain about %s, unless a person may have pasted it', (text) => {
    expectHardOnlyAlone(severityOf, text);
  });

  it.each(cases`
    process.mainModule.require('a')
    process['env']
    global.process
    require("fs")
    import('node:os')
    eval('1+1')
    eval/**/(atob('MQ=='))
    \u0065val("1")
    new Function("a")
    (function(){return 1})()
    res.end('a')
    while(true){}
    while(!0);
    while (new Object) {}
    require[a.b]
    for(;;){}
    __proto__
    __proto__[admin]
    a.__proto__.admin
    a[constructor][prototype][admin]
    constructor.prototype.admin
    {"__proto__":{"admin":true}}
    {"constructor":{"prototype":{"admin":true}}}
    os.system('id')
    !!python/object/apply:os.system [id]
    cos⏎system⏎(S'id'⏎tR.
    Process.spawn("id")
    %x(id)
    @{[system 'id']}
  `)('suspects %s', (text) => {
    expect(severityOf(text)).toBe('soft');
  });

  it.each(cases`
    prototype
    constructor
    /docs/child_process.html
    /img/process.env.png
    order-process.exit
    medieval(1200)
    Function (mathematics)
    a while (maybe)
    global.css
    module.js
  `)('leaves %s alone', (text) => {
    expect(severityOf(text)).toBe('none');
  });
});
