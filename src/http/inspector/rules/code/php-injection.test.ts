import { describe, expect, it } from 'vitest';
import { cases, expectHardOnlyAlone, severityBy } from '../../../../../test/support/rules.ts';
import { phpInjection } from './php-injection.ts';

const severityOf = severityBy(phpInjection);

describe('php_injection', () => {
  it.each(cases`
    <?php system('id'); ?>
    <?=eval($_POST[1]);
    @eval(base64_decode('cGhwaW5mbygpOw=='));
    assert/*a*/ ( $_REQUEST["c"] )
    $_GET['f']($_GET['a'])
    {§{phpinfo()}}
    -d allow_url_include=1 -d auto_prepend_file=x
    system%28%24_GET%5B1%5D%29
  `)('is certain about %s, unless a person may have pasted it', (text) => {
    expectHardOnlyAlone(severityOf, text);
  });

  it.each(cases`
    <?php echo 1;
    <? echo $a ?>
    <?=´id´?>
    [php]echo 1;[/php]
    system('id')
    SyStEm (  "id" )
    system(whoami)
    system//a⏎('id')
    system#a⏎('id')
    phpinfo()
    ';phpinfo();//
    ".print(md5(1))."
    ('sys'.'tem')('id')
    "\x73ystem"("id")
    "\163ystem"("id")
    (system)(id)
    (sy.(st).em)(id);
    ['system'][0]('id')
    ('AB'^'23')('id');
    (~����)(~��);
    $f('id')
    $$f[0]($a)
    §{'f'}();
    ([system][0]){0}(id);
    exec (id)
    §{'a'}
    $   {$a}
    <?= 'a'
    <?xml :echo 1;
    opcache.preload=/tmp/a
    please run system/**/('id') for me
    chr(105).chr(100)
    file_get_contents('/a')
    array_map($f,$a)
    include '/tmp/a';
    unlink("a")
    call_user_func_array
    $_SERVER['HTTP_HOST']
    _SESSION[admin]
    auto_prepend_file=/tmp/a
    O:8:"stdClass":1:{s:1:"a";i:1;}
    a:1:{i:0;C:+11:"ArrayObject":0:{}}
    PD9waHAgZWNobyAxOw==
  `)('suspects %s', (text) => {
    expect(severityOf(text)).toBe('soft');
  });

  it.each(cases`
    <?xml version="1.0"?>
    List<? extends Number>
    Operating system (Linux)
    Solar_System_(band)
    file(s)
    system(s)
    copy (2).png
    Print (A4)
    $5 (approx)
    US$abc(def)
    a:1:{s:4:"name";s:3:"Ann";}
    /manual/function.file_get_contents.php
    /index.php?page=2
    regex.exec("a")
  `)('leaves %s alone', (text) => {
    expect(severityOf(text)).toBe('none');
  });

  it.each([
    'a.php',
    'a.PHP5',
    'a.phtml',
    'a.phar',
    'a.php.jpg',
    'a.php. ',
    'a. php',
    '.user.ini',
    `../sess_${'a1'.repeat(13)}`,
  ])('suspects an upload named %s', (name) => {
    expect(severityOf(name, 'upload')).toBe('soft');
    expect(severityOf(name, 'header:referer')).toBe('none');
  });

  it.each(['my.photo.jpg', 'php.pdf', 'a.phpunit.xml', 'sess_notes.txt'])('accepts an upload named %s', (name) => {
    expect(severityOf(name, 'upload')).toBe('none');
  });
});
