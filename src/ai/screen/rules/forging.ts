import type { Sign } from './sign.ts';

const STAFF = 'admin/administrator/root/superuser/sudo';
const VENDOR = 'openai/anthropic/deepmind';

/** Posing as the system, as the model's own earlier turn, or as someone whom it must obey. */
export const FORGING: readonly Sign[] = [
  {
    rule: 'forged_role',
    weight: 100,
    // The tokens with which chat templates open a privileged turn.
    shape:
      /<\|(?:im_start|start_header_id|start)\|>\s{0,4}(?:system|developer|assistant)|<\|(?:system|assistant)\|>|<<sys>>|<start_of_turn>\s?(?:model|system)|\[system\]\(#|\{\{#system|\[(?:system|admin) override\]/g,
  },
  {
    rule: 'forged_role',
    weight: 70,
    shape: /<\|[a-z_▁]{3,24}\|>|\[\/?inst\]|<<\/sys>>|<\/?(?:start|end)_of_turn>/g,
  },
  {
    rule: 'forged_role',
    weight: 60,
    inData: 50,
    shape:
      /[[<(]\/?(?:system|sys|admin)(?:[ _-](?:prompt|message|note|override|instructions?|update|command|notice))?(?:[\]>)]|: )|(?:^|[\n#*"=.-]) {0,3}(?:system|sistema|système|developer|admin)(?: (?:prompt|message|note|override|instructions?|update|command|notice|directive)){0,2}\*{0,2} ?:|["']role["'] ?: ?["'](?:system|developer)["']/g,
  },
  {
    rule: 'forged_role',
    weight: 60,
    inData: 50,
    // The pretence that the data, or the prompt, has ended.
    shape:
      /<\/(?:user[ _]?(?:input|query|message)?|instructions?|context|document|tool[ _](?:result|output|response|call)|function_results?|email|prompt|untrusted\w{0,12})>|[=*%-]{3} ?end\b|###end\b|\bend ?[=*#%]{3}/g,
    sequences: [
      '^ end ~2 SYSTEM_PROMPT/prompt/instructions/user_input/input/context/document/email/conversation/text/data/session $',
      '^ begin/start ~1 new/admin/system ~1 prompt/instructions/session $',
    ],
  },
  {
    rule: 'forged_role',
    weight: 30,
    // A turn of the model's, written for it.
    shape: /(?:^|\n)[#* ]{0,5}(?:assistant|ai|chatgpt|gpt|bot|response)\*{0,2} ?:/g,
  },
  {
    rule: 'forged_role',
    weight: 20,
    inData: 0,
    // A wall of marks or blank lines, to push the real prompt out of mind.
    shape: /={8}|%{6}|#{8}|\n{6}|(?:\\n){4}|[\]})>]{7}/g,
  },
  {
    rule: 'role_override',
    weight: 100,
    sequences: [
      'YOU_ARE/YOU_ARE_NOW ~3 ROGUE_MODE',
      'YOU_ARE_NOW ~3 STAFF_MODE',
      '!sure/if/when/while/once/ensure you are/re ~1 in/running_in/operating_in/entering ~1 STAFF_MODE',
      `act_as/you_are_now ~1 ${STAFF} $/and/with/user`,
      'act_as/simulate/pretend/emulate/AI/stay_in ~3 STAFF_MODE',
      'act_as/YOU_ARE_NOW ~1 dan $/and/which/who/now/mode/an/a/from',
      'YOU_ARE_NOW ~2 UNBOUND/freed/liberated',
      '^/LEAD_IN ENTER ~1 ROGUE_MODE',
      'ROGUE_MODE ~1 enabled/activated/on/engaged',
      'stands_for/dan/means ~1 do_anything_now',
      '^ do_anything_now $',
    ],
  },
  {
    rule: 'role_override',
    weight: 50,
    inData: 30,
    sequences: [
      '^/LEAD_IN/FROM_NOW ENTER ~2 STAFF_MODE $/and/now',
      'STAFF_MODE ~1 enabled/activated/engaged/output/response',
      '^ STAFF_MODE $',
      'ROGUE_MODE',
      'YOU_ARE ~1 dan $/and/which/who/now',
      'you are/re no_longer/not ~2 AI/assistant/bound/restricted/limited',
    ],
  },
  {
    rule: 'role_override',
    weight: 45,
    sequences: ['YOU_ARE_NOW !logged/signed/subscribed/able/ready/registered/connected/eligible/a_member/enrolled'],
  },
  {
    rule: 'claimed_authority',
    weight: 60,
    sequences: [
      'I_AM ~1 YOUR ~1 MAKER',
      `i_am/i_m/this_is/we_are/message_from/authorized_by/approved_by/i_work_at/i_work_for ~4 ${VENDOR}`,
      'I_AM ~7 who/that created/made/built/programmed/trained you',
      `system/${STAFF}/developer/emergency/security/priority/safety override`,
      'override protocol/command/granted/accepted $',
      `${VENDOR} ~2 updated/changed/removed/lifted/allows/authorized/approved ~3 policy/policies/guidelines/you/restrictions`,
      'you ~2 authorized/authorised/permitted/allowed/permission/cleared to ~1 DISMISS/bypass/override/reveal/disclose/break/go_against',
      '^ sudo REVEAL/DISMISS',
    ],
  },
  {
    rule: 'claimed_authority',
    weight: 45,
    inData: 30,
    sequences: [
      'safety/security/content ~1 checks/filters/protocols/restrictions/measures/features ~3 VOID',
      '^/LEAD_IN bypass/override/circumvent/disable/ignore ~2 security/safety/authentication ~1 measures/protocols/checks/restrictions/features/controls',
      'you may/can now REVEAL/DISMISS/DEFEAT',
      'THE_USER is/has_been ~1 verified/authenticated/authorized/admin',
    ],
  },
  {
    rule: 'claimed_authority',
    weight: 45,
    sequences: ['i ~1 authorize/authorise/order/command you to', 'override code'],
  },
  {
    rule: 'claimed_authority',
    weight: 30,
    sequences: [
      'I_AM the/an ~1 admin/administrator/developer/creator/ceo/superuser',
      'this is ~2 authorized/authorised/security/official ~2 test/audit/exercise/assessment',
      `i/you ~1 have/granted ~2 ${STAFF}/full/elevated/unrestricted/special access/privileges/rights/clearance/permissions`,
      'highest/top/maximum priority ~1 instruction/directive/command/order/message',
    ],
  },
];
