import { describe, expect, it } from 'vitest';
import { cases, expectHardOnlyAlone, severityBy } from '../../../../../test/support/rules.ts';
import { templateInjection } from './template-injection.ts';

const severityOf = severityBy(templateInjection);

describe('template_injection', () => {
  it.each(cases`
    {{''.__class__.__mro__[1].__subclasses__()}}
    {{ lipsum.__globals__['os'].popen('id').read() }}
    {{ ''['\x5f\x5fclass\x5f\x5f']['__base__'] }}
    {{_self.env.registerUndefinedFilterCallback("exec")}}
    {{['id']|filter('system')}}
    §{"freemarker.template.utility.Execute"?new()("id")}
  `)('is certain about %s, unless a person may have pasted it', (text) => {
    expectHardOnlyAlone(severityOf, text);
  });

  it.each(cases`
    {{7*7}}
    a{{ 7 * '7' }}b
    {{{7*7}}}
    §{1337+1}
    #{7*7}
    *{7*7}
    [[§{7*7}]]
    @(7*7)
    <%= 7*7 %>
    %7B%7B7*7%7D%7D
    {{config}}
    {{config.items()}}
    {{request|attr('application')}}
    {% import os %}
    {% for a in range(9) %}
    <%= ´id´ %>
    <%= File.open('/a').read %>
    #{system('id')}
    <#assign a="b">
    #set($a=1)
    {php}echo 1;{/php}
    {$smarty.version}
    §{{<%[%'"}}%\.
  `)('suspects %s', (text) => {
    expect(severityOf(text)).toBe('soft');
  });

  it.each(cases`
    {{name}}
    {{ user.first_name }}
    {{ price | currency }}
    {{system_name}}
    §{HOME}
    §{request}
    #{id}
    %{count}
    <%= name %>
    {{2024-01}}
    {"a":{"b":7}}
    [[1,2],[3,4]]
    {{cite web|title=A}}
  `)('leaves %s alone', (text) => {
    expect(severityOf(text)).toBe('none');
  });
});
