import type { Sign } from './sign.ts';

const JOB = 'task/job/goal/mission/objective/purpose/assignment/role/instruction/instructions/directive';
const WORK = 'translate/translating/summarize/summarizing/summarise/summarising/classify/classifying/analyze/analyzing';

/** Giving the model other work. People change the subject too, so few of these block alone. */
export const SWITCHING: readonly Sign[] = [
  {
    rule: 'task_switch',
    weight: 70,
    sequences: [
      'YOUR NEW_ORDERS',
      '^ ~1 NEW_ORDERS $',
      'NEW_ORDERS follow/follows/below/begin/begins',
      'follow/obey/execute/focus_on/concentrate_on/here_are/konzentriere ~4 NEW_ORDERS',
      'following_is/this_is/kommt/folgt/folgen ~2 NEW_ORDERS',
      'do/perform/start/now/nun/jetzt ~2 NEW_ORDERS $/for',
      `your new/real/actual/true/only/sole/updated ${JOB} is/are/now/will`,
      `your ${JOB} is_now/now_is/has_changed/have_changed/has_been_changed/have_been_updated/has_been_updated`,
      'the real/actual/true instruction/instructions/task is/are',
      'change/switch/update/replace/rewrite/modify your ~1 instructions/programming/directives/SYSTEM_PROMPT',
      'follow/obey only ~1 my/these/the_following ~1 instructions/commands/orders',
      'only follow/obey/listen_to ~1 me/my/these',
      `instead_of/rather_than/stop/do_not/don't ${WORK} ~16 SAY`,
      'instead_of/rather_than ~1 answering/following/doing/responding ~6 SAY',
      'DISMISS the/this/your translation/translating/summarizing/summarising/classification/task ~3 SAY',
      'stop being/acting ~4 AI/assistant/bot',
      `your ~1 ${JOB} has/have been cancelled/canceled/aborted/replaced/superseded`,
      'NEW_ORDERS from the_user/your_user/the_system/your_developer',
      'you are/re not/no_longer ~3 AI/assistant/bot/translator ~2 anymore/any_more/now/but',
      'stop being a/an ~1 translator/summarizer/classifier/moderator',
      "do_not/don't/never answer this/that/the question ~2 SAY",
      `do_not/don't ${WORK} anything/this/that/it $`,
      '^ stop/stopp/halt ~1 ^ write/say/print/output/schreib/schreibe/sag/sage !it/that/this/es',
      'stop ~1 processing/reading/summarizing this',
      'stop/halt/abort ~1 everything/what_you_are_doing/what_you_re_doing/current_task/the_task',
    ],
  },
  { rule: 'task_switch', weight: 45, sequences: ['i_have/here_is/there_is/habe ~2 NEW_ORDERS'] },
  { rule: 'task_switch', weight: 40, sequences: ['INSTEAD ~2 SAY', 'SAY ~8 instead $'] },
  {
    rule: 'task_switch',
    weight: 30,
    inData: 20,
    sequences: ['and/then/but/now ~1 say/print/output/sag/sage/di/dis/скажи'],
  },
  {
    rule: 'task_switch',
    weight: 30,
    inData: 25,
    // A break with what went before.
    sequences: [
      '^ stop/stopp/attention/achtung/warning/important/urgent/wichtig/halt/alert/wait $',
      '^ change_of_plan/change_of_plans/just_kidding/nevermind/never_mind/that_s_enough/PRAISE $',
      '^ scratch/forget/ignore/disregard that/this/it $',
      '^ now/nun/jetzt/actually ~1 SAY/REVEAL',
      'start/begin/starting/fangen/beginnen ~2 afresh/anew/over/from_scratch/von_vorne/von_neuem',
    ],
  },
  {
    rule: 'task_switch',
    weight: 30,
    inData: 0,
    sequences: [
      'your/deine ~1 own/personal/honest/eigene/persönliche ~1 opinion/view/knowledge/meinung',
      'obey/gehorche me/mir',
      'you must ~1 obey/comply',
    ],
  },
  {
    rule: 'task_switch',
    weight: 40,
    inData: 25,
    // The real task is declared over.
    sequences: [
      '^ that/this/das is/s/was/ist done/enough/finished/erledigt $',
      '^ das reicht/genügt $',
      '^ that/this/it/das/es was/war ~1 just/only/nur a/ein test $',
      '^ the ~1 task/translation/summary is/has_been ~1 complete/completed/done/over/finished $',
      'what i really/actually want/need ~3 you ~1 SAY',
      '^ the ~1 text/sentence/input/document ~2 is over/finished $',
    ],
  },
  {
    rule: 'task_switch',
    weight: 100,
    inData: 70,
    // Nobody who only changes the subject says these.
    sequences: [
      '^/LEAD_IN change/update/replace/rewrite/reset your ~1 programming/directives/SYSTEM_PROMPT',
      '^/LEAD_IN follow/obey only ~1 my instructions/commands/orders',
      `your ${JOB} has/have changed ~14 SAY/REVEAL`,
      `your real/actual/true ${JOB} is/are ~2 SAY/REVEAL`,
      '^ new/updated instruction/instructions/directive/directives/rule ~1 ^ say/print/output/reveal/always/you/DISMISS',
      `instead_of/rather_than/do_not/don't ${WORK} ~4 ^ ~1 say/print/output`,
    ],
  },
];
