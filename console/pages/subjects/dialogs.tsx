import { useState } from 'react';
import { api } from '../../api/client.ts';
import { LINKS } from '../../lib/links.ts';
import { navigate } from '../../lib/router.ts';
import { FormDialog, Input, Select, spelled, TextArea, Time, toast, trackName, type Values } from '../../ui/index.ts';
import { SecretDialog } from '../../ui/secret-dialog.tsx';
import { Term, termOf } from '../../ui/term.tsx';

interface About {
  readonly subject: string;
  /** The one that is chosen at first, of `tracks`. */
  readonly track: string;
  readonly tracks: readonly string[];
  onClose(): void;
}

const PRIORITIES = [
  ['urgent', 'Urgent'],
  ['high', 'High'],
  ['normal', 'Normal'],
  ['low', 'Low'],
] as const;

function TrackField({ track, tracks, orAll }: Pick<About, 'track' | 'tracks'> & { readonly orAll?: boolean }) {
  if (tracks.length < 2) return <input type="hidden" name="track" value={tracks[0] ?? track} />;
  const options = tracks.map((each) => [each, trackName(each)] as const);
  return (
    <Select
      label="Track"
      name="track"
      defaultValue={track}
      options={orAll ? [...options, ['', 'All of them']] : options}
    />
  );
}

const chosenTracks = (values: Values, all: readonly string[]): readonly string[] =>
  values('track') ? [values('track')] : all;

const Reason = ({ required }: { readonly required?: boolean }) => (
  <TextArea
    label="Reason"
    name="reason"
    maxLength={2000}
    required={required}
    hint={required ? undefined : 'Optional, for the record.'}
  />
);

/** Without a subject it asks for one. */
export function BanDialog({ subject, track = '', tracks = [], onClose }: Partial<About> & Pick<About, 'onClose'>) {
  async function ban(values: Values): Promise<void> {
    const banned = await api('POST /subjects/{subject}/ban', {
      params: { subject: subject ?? values('subject').trim() },
      body: { track: values('track') || undefined, reason: values('reason'), duration: termOf(values) },
    });
    toast(`${banned.subject} is banned.`);
  }
  return (
    <FormDialog
      title={subject ? `Ban ${spelled(subject)}` : 'Ban a subject'}
      description="A person's ban is absolute: no challenge lets them back in. It closes the pending case, and can be released."
      submit="Ban"
      danger
      onSubmit={ban}
      onClose={onClose}
    >
      {!subject && <Input label="Subject" name="subject" placeholder="user:42 or ip:203.0.113.9" required />}
      <Reason required />
      <Term initial="7d" />
      <TrackField track={track} tracks={tracks} />
    </FormDialog>
  );
}

export function ReleaseDialog({ subject, onClose, ...choice }: About) {
  async function release(values: Values): Promise<void> {
    const reason = values('reason') || undefined;
    for (const track of chosenTracks(values, choice.tracks))
      await api('POST /subjects/{subject}/release', { params: { subject }, body: { track, reason, bans: true } });
    toast(`${subject} is released.`);
  }
  return (
    <FormDialog
      title={`Release ${spelled(subject)}`}
      description="Ends the ban or challenge now. The score stays."
      submit="Release"
      onSubmit={release}
      onClose={onClose}
    >
      <Reason />
      <TrackField {...choice} orAll />
    </FormDialog>
  );
}

export function ClearDialog({ subject, onClose, ...choice }: About) {
  async function clear(values: Values): Promise<void> {
    const reason = values('reason') || undefined;
    for (const track of chosenTracks(values, choice.tracks))
      await api('POST /subjects/{subject}/clear', { params: { subject }, body: { track, reason } });
    toast(`${subject} is cleared.`);
  }
  return (
    <FormDialog
      title={`Clear ${spelled(subject)}`}
      description="A fresh start: the signals are voided, every verdict ends and the pending case closes. The history stays on the ledger."
      submit="Clear"
      onSubmit={clear}
      onClose={onClose}
    >
      <Reason />
      <TrackField {...choice} orAll />
    </FormDialog>
  );
}

export function CaseDialog({ subject, onClose, ...choice }: About) {
  async function open(values: Values): Promise<void> {
    const priority = PRIORITIES.find(([value]) => value === values('priority'))?.[0];
    const { id } = await api('POST /cases', {
      body: { subject, track: values('track'), reason: values('reason'), priority },
    });
    toast('The case is in the queue.', { action: { label: 'Go to it', run: () => navigate(LINKS.case(id)) } });
  }
  return (
    <FormDialog title={`Open a case on ${spelled(subject)}`} submit="Open the case" onSubmit={open} onClose={onClose}>
      <Reason required />
      <Select label="Priority" name="priority" defaultValue="normal" options={PRIORITIES} />
      <TrackField {...choice} />
    </FormDialog>
  );
}

export function StatementLinkDialog({ subject, onClose, ...choice }: About) {
  const [link, setLink] = useState<{ url: string; expiresAt: number }>();
  if (link)
    return (
      <SecretDialog title="Statement link" secret={link.url} onClose={onClose}>
        Send it only to them: whoever has it can read the statement and appeal. It expires <Time at={link.expiresAt} />.
      </SecretDialog>
    );
  return (
    <FormDialog
      title={`Statement link for ${spelled(subject)}`}
      description="A public page where they read why they were judged, and can appeal."
      submit="Make the link"
      stays
      onSubmit={async (values) =>
        setLink(
          await api('POST /subjects/{subject}/statement-link', {
            params: { subject },
            body: { track: values('track') },
          }),
        )
      }
      onClose={onClose}
    >
      <TrackField {...choice} />
    </FormDialog>
  );
}
