import { anyOf } from '../patterns.ts';

/** Runs code or a command. */
export const RUNNER = anyOf(`
  eval assert system exec passthru shell_exec popen proc_open pcntl_exec create_function call_user_func(?:_array)?
`);

/** Unpacks a hidden payload. */
export const DECODER = anyOf(`
  base64_decode gzinflate gzuncompress gzdecode bzdecompress str_rot13 hex2bin convert_uudecode strrev
`);

/** Dangerous, and not a word in any language. */
export const UNMISTAKABLE_NAMES = `
  shell_exec passthru proc_open pcntl_exec pcntl_fork call_user_func create_function forward_static_call phpinfo
  file_get_contents file_put_contents show_source highlight_file base64_decode gzinflate gzuncompress gzdecode str_rot13
  convert_uudecode fsockopen move_uploaded_file register_shutdown_function register_tick_function get_defined_
  php_uname __halt_compiler invokefunction
`;

/** PHP names most of its library by prefix. */
export const LIBRARY_FUNCTION = anyOf(String.raw`
  ${anyOf(`
    apache apcu array assert base64 call_user class ctype curl debug eio error exif file filter ftp func function get header highlight html http_response iconv imap ini mail
    is iterator json ldap mb mysqli? ob odbc opcache openssl parse pcntl pg php posix preg proc register session set
    shm simplexml socket spl sqlite3? str stream sys var xml zlib
  `)}_\w{2,32}
  (?:gz|bz)(?:open|read|write|file|compress|encode|deflate|passthru) p?fsockopen
  f(?:open|read|write|puts|gets|getc|passthru|scanf|putcsv|getcsv) file(?:[acm]time|group|inode|owner|perms|size|type)
  (?:open|read|scan|mk|rm|ch)dir read(?:gz)?file readlink realpath symlink tempnam tmpfile ch(?:mod|own|grp|root)
  (?:get|put)env getcwd getmy[a-z]{3,5} getallheaders gethostby[a-z]{4,5} php(?:version|credits) print_r v?s?printf
  (?:raw)?url(?:en|de)code (?:un)?serialize strip(?:c?slashes|_tags) addc?slashes htmlspecialchars(?:_decode)?
  escapeshell(?:arg|cmd) str(?:len|i?pos|i?str|tr|tolower|toupper) bin2hex hexdec dechex u[ak]?sort usleep localeconv
  imagecreatefrom[a-z]{3,6} image(?:png|jpeg|gif|wbmp|xbm|gd2?) (?:include|require)_once md5_file sha1_file hash_file
  chr ord md5 sha1 crc32 unlink isset unset substr intval implode fclose fflush ftruncate lstat syslog
  Reflection(?:Function|Class|Method) Spl(?:FileObject|FileInfo) (?:Directory|Glob|Filesystem)Iterator
`);

/** Also English words, or common in other languages, so they need more than a bracket. */
export const COMMON_FUNCTION = anyOf(`
  include require file copy rename touch link glob dir stat mail header die exit echo print sleep crypt
  pack unpack extract compact define constant empty dl virtual explode trim
`);

/** Settings that include files, lift restrictions or redirect output. */
export const DIRECTIVE_NAMES = `
  allow_url_ auto_prepend_file auto_append_file disable_functions disable_classes open_basedir safe_mode include_path
  extension_dir enable_dl error_log display_errors register_globals register_argc_argv cgi.force_redirect
  cgi.redirect_status_env cgi.fix_pathinfo suhosin. session.save_ session.upload_progress session.serialize_handler
  session.auto_start session.use_ session.cookie_ session.gc_ session.sid_ sendmail_ unserialize_ upload_tmp_dir user_ini.
  phar. opcache. zend. xdebug. mbstring. mysqli. mysqlnd. pcre. zlib.output ffi. fastcgi. soap.wsdl_ url_rewriter.
  arg_separator. mail.log mail.force_ mail.add_x assert.active assert.callback filter.default error_reporting log_errors
  error_prepend_ error_append_ html_errors docref_ doc_root user_dir sys_temp_dir realpath_cache_ max_input_ post_max_size
  upload_max_filesize max_file_uploads output_buffering implicit_flush default_mimetype default_socket_ request_order
  auto_globals_jit auto_detect_line serialize_precision ignore_user_abort enable_post_data display_startup_ zend_extension
  short_open_tag output_handler memory_limit max_execution_time magic_quotes_ variables_order file_uploads expose_php
`;
