import { useId, useRef, useState } from 'react';
import { Button, Card, CopyButton, Notice, Text } from '../../ui/index.ts';
import type { Drafting } from './draft.ts';
import { Editor } from './editor.tsx';
import { SettingHelp } from './setting-help.tsx';
import { pathAt } from './yaml-lines.ts';

export function EditorView({ text, draft, current, mayEdit, check, edit }: Drafting) {
  const field = useRef<HTMLTextAreaElement>(null);
  const [caret, setCaret] = useState<number>();
  const listId = useId();
  const problems = check.data?.problems ?? [];

  function goTo(line: number): void {
    const area = field.current;
    if (!area) return;
    const end = area.value.split('\n', line).join('\n').length;
    area.focus({ preventScroll: true });
    area.setSelectionRange(end, end);
    setCaret(end);
    area.previousElementSibling?.children[line - 1]?.scrollIntoView({ block: 'center' });
  }

  return (
    <div className="split">
      <Card
        flush
        title={draft ? 'Your draft' : `Version ${current.version}`}
        actions={<CopyButton label="Copy the policy" text={text} />}
      >
        <Editor
          {...{ text, problems }}
          ref={field}
          readOnly={!mayEdit}
          describedBy={listId}
          onChange={edit}
          onCaret={setCaret}
        />
      </Card>
      <div className="editor-aside">
        <div id={listId} role="status">
          {draft && check.error && (
            <Notice
              tone="warning"
              action={
                <Button small onClick={check.reload}>
                  Try again
                </Button>
              }
            >
              The draft could not be checked. <Text>{check.error.message}</Text>
            </Notice>
          )}
          {problems.length > 0 && (
            <Card flush title="Problems">
              <ul className="problems">
                {problems.map(({ path, message, line }) => (
                  <li key={`${path} ${message} ${line}`}>
                    <div className="row">
                      {line !== undefined && (
                        <button type="button" className="link" onClick={() => goTo(line)}>
                          Line {line}
                        </button>
                      )}
                      <Text mono>{path}</Text>
                    </div>
                    <Text>{message}</Text>
                  </li>
                ))}
              </ul>
            </Card>
          )}
        </div>
        <SettingHelp path={caret === undefined ? [] : pathAt(text, caret)} />
      </div>
    </div>
  );
}
