import type { Command } from 'commander';
import { actorOf, type PersonFlags, withPersonFlags } from '../../options.ts';
import { print } from '../../output.ts';
import { withWardline } from '../../with-wardline.ts';

const WORDS = {
  approve: { description: 'Lets a held call run, once.', outcome: 'The app that holds the tool will run it.' },
  reject: { description: 'Ends a held call without running it.', outcome: 'It will not run.' },
};

export function addApprovalDecision(parent: Command, decision: keyof typeof WORDS): void {
  const { description, outcome } = WORDS[decision];
  const command = parent.command(decision).description(description).argument('<id>', 'from "wardline approvals list"');

  withPersonFlags(command).action(async (id: string, flags: PersonFlags) => {
    const by = { actor: actorOf(flags), note: flags.reason };
    const approval = await withWardline(flags, 'writes', (ward) => ward.ai.approvals[decision](id, by));
    await print(flags, approval, [`${approval.decidedBy} ${approval.status} the call of ${approval.tool}. ${outcome}`]);
  });
}
