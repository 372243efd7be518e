import { type Sign, sign } from './signs.ts';

/** The same attacks on Python, Ruby and Perl, which a sidecar may stand in front of. */
export const OTHER_LANGUAGE_SIGNS: readonly Sign[] = [
  sign(
    'exploit',
    '__import__',
    /__import__ ?\( ?['"](?:os|subprocess|pty)['"] ?\) ?\. ?(?:system|popen|call|run|check_output|spawn) ?\(/,
  ),
  // Objects in YAML, and a pickle that calls a function.
  sign(
    'payload',
    '!python/ !ruby/',
    /!!python\/(?:object\/(?:apply|new)|name|module):[\w.]*|!ruby\/(?:object|hash|struct):(?:Gem|ERB|Net|Action)[\w:]*/,
  ),
  sign(
    'payload',
    ['cos\n', 'cos\r', 'cos system', 'cos popen', 'cposix', 'c__builtin__', 'cbuiltins', 'csubprocess'],
    /\bc(?:os|posix|__builtin__|builtins|subprocess) (?:system|popen|eval|exec|check_output) (?:p\d )?\(/i,
  ),
  sign(
    'code',
    '(',
    /\b__import__ ?\( ?['"]|\bos\.(?:system|popen|exec[lv]p?e?|spawn[lv]p?e?) ?\(|\bpty\.spawn ?\(/,
    /\bsubprocess\.(?:run|call|Popen|check_output|check_call|getoutput) ?\( ?[['"]/,
    /\b(?:Process|Kernel|IO|Open3|PTY) ?(?:\.|::) ?(?:spawn|exec|system|fork|open|popen\w{0,2}|capture\w{1,2}|eval|read\w{0,5}) ?\(/,
    /\b(?:(?:instance|class|module)_eval|File\.(?:read|open|write)|Dir\.(?:entries|glob)) ?\( ?['"]|\.send ?\( ?[:'"](?:eval|system|exec)\b/,
  ),
  // Commands in Ruby's and Perl's quotes, and Perl's way to run code inside a string.
  sign(
    'code',
    '%x( %x{ %x[ qx( qx{ qx[ @{ ${\\',
    /(?<![^ =;({])(?:%x|qx)[({[][a-z/]{2}[\w /.-]{0,60}[)}\]]/,
    /@\{ ?\[[^[\]]{1,200}\] ?\}|\$\{\\ ?[\w(`]{2}[^{}]{0,200}\}/,
  ),
];
