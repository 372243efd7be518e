import { type ReactNode, useState } from 'react';
import { classes, number } from '../lib/format.ts';
import { href } from '../lib/router.ts';

// Control codes, marks that reorder text, and whatever else takes no room. Line feeds and tabs are left alone, as is
// the selector that gives an emoji its colour.
const HIDDEN = /(?![\n\t]|(?<=\p{Emoji})\ufe0f)([\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}])/u;

const codeOf = (character: string): string =>
  `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`;

/** For an attribute or a title, where `Text` cannot go. */
export const spelled = (text: string): string =>
  text
    .split(HIDDEN)
    .map((part, index) => (index % 2 ? `[${codeOf(part)}]` : part))
    .join('');

function revealed(text: string): ReactNode {
  return text.split(HIDDEN).map((part, index) =>
    index % 2 ? (
      // biome-ignore lint/suspicious/noArrayIndexKey: the parts of a text have only their place.
      <span key={index} className="hidden-character" title="An invisible character">
        {codeOf(part)}
      </span>
    ) : (
      part
    ),
  );
}

interface TextProps {
  readonly children: string;
  readonly mono?: boolean;
  /** One line, cut with an ellipsis. */
  readonly line?: boolean;
  /** Characters shown before "Show all". Default: 600. */
  readonly limit?: number;
}

/** Text that somebody else wrote. It is never a link or markup, hides nothing, and stays in its box. */
export function Text({ children: text, mono, line, limit = 600 }: TextProps) {
  const [isWhole, setWhole] = useState(false);
  const isCut = !isWhole && text.length > limit;
  const shown = isCut ? `${text.slice(0, limit).replace(/[\ud800-\udbff]$/, '')}…` : text;
  return (
    <>
      <bdi className={classes('text', mono && 'mono', line && 'line')} title={line ? spelled(shown) : undefined}>
        {revealed(shown)}
      </bdi>
      {!line && text.length > limit && (
        <button type="button" className="link text-toggle" onClick={() => setWhole(!isWhole)}>
          {isWhole ? 'Show less' : `Show all ${number(text.length)} characters`}
        </button>
      )}
    </>
  );
}

/** A block of such text, or any value as indented JSON. */
export function Code({ value, limit = 4000 }: { readonly value: unknown; readonly limit?: number }) {
  return (
    <div className="code">
      <Text limit={limit}>{typeof value === 'string' ? value : (JSON.stringify(value, null, 2) ?? '')}</Text>
    </div>
  );
}

/** A signal's evidence, a field to a row. */
export function Evidence({ value }: { readonly value: unknown }) {
  if (value === null || value === undefined) return null;
  if (typeof value !== 'object' || Array.isArray(value)) return <Code value={value} />;
  if (Object.keys(value).length === 0) return null;
  return (
    <dl className="evidence">
      {Object.entries(value).map(([name, each]) => (
        <div key={name}>
          <dt>
            <Text line>{name}</Text>
          </dt>
          <dd>
            <Text limit={300}>{typeof each === 'string' ? each : (JSON.stringify(each) ?? '')}</Text>
          </dd>
        </div>
      ))}
    </dl>
  );
}

export function SubjectLink({ subject, track }: { readonly subject: string; readonly track?: string }) {
  return (
    <a className="subject-link" href={href(['subjects', subject], { track })}>
      <Text mono line>
        {subject}
      </Text>
    </a>
  );
}
