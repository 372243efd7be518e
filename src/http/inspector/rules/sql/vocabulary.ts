import { words } from '../../../../text/words.ts';

export const LOGIC_WORDS = new Set(words('and or xor'));
export const COMPARISON_WORDS = new Set(words('like ilike rlike regexp glob match in is between sounds similar'));
export const ARITHMETIC_WORDS = new Set(words('div mod collate escape'));
export const CONSTANT_WORDS = new Set(words('null true false unknown'));

/** Words that stand between two operands. */
export const JOINING_WORDS = new Set(
  words('from where having limit offset as when then else join on using set values for separator over'),
);

/** Words that stand before an operand and leave one still to come. */
export const LEADING_WORDS = new Set(
  words('not all any distinct distinctrow binary case when exists interval like to'),
);

/** Words that stand after an operand and need no other. */
export const TRAILING_WORDS = new Set(words('asc desc end isnull notnull inner left right outer cross natural'));

/** Functions that stall, leak through an error, read files, call out or tell about the server. */
export const PROBING_FUNCTIONS = new Set(
  words(`
    sleep benchmark pg_sleep pg_sleep_for pg_sleep_until randomblob zeroblob generate_series get_lock
    extractvalue updatexml gtid_subset gtid_subtract name_const json_keys xmltype st_latfromgeohash
    load_file pg_read_file pg_read_binary_file pg_ls_dir pg_stat_file lo_import lo_export lo_get load_extension
    sys_exec sys_eval openrowset opendatasource openquery dblink dblink_connect dblink_exec httpuritype
    query_to_xml database_to_xml table_to_xml fn_trace_gettable fn_xe_file_target_read_file
    current_user session_user system_user current_database current_schema
    current_setting connection_id db_name user_name suser_name suser_sname host_name is_srvrolemember
    sqlite_version sqlite_compileoption_used sqlite_source_id sys_context inet_server_addr
  `),
);

/** These tell about the server when they have no argument. With one, they are English: `user(s)`. */
export const SERVER_FUNCTIONS = new Set(words('version database schema user'));

/** Oracle's packages, all of whose functions are of that kind. */
export const PROBING_PACKAGE = /^(?:sys\.)?(?:dbms_\w+|utl_\w+|ctxsys|ordsys)\./;

/** Functions from which a blind injection builds its questions. */
export const BUILDING_FUNCTIONS = new Set(
  words(`
    ascii char chr nchar ord hex unhex bin conv unicode unistr concat concat_ws group_concat string_agg listagg
    array_agg array_to_string substr substring substring_index mid left right length len char_length bit_length
    octet_length instr locate position charindex strcmp find_in_set field elt make_set export_set lower upper lcase
    ucase reverse repeat replace trim ltrim rtrim lpad rpad space soundex cast convert to_char to_number to_base64
    from_base64 encode decode compress uncompress md5 sha1 sha2 crc32 hashbytes aes_encrypt aes_decrypt password
    if iif ifnull isnull nullif nvl coalesce greatest least likelihood likely unlikely count sum min max avg rand
    floor exp pow power abs row now sysdate curdate getdate unix_timestamp last_insert_id row_count found_rows
    json json_extract json_value json_query json_contains json_length json_depth json_object json_array json_type
    json_valid json_build_object jsonb_build_object to_json to_jsonb jsonb_path_exists jsonb_pretty starts_with
  `),
);

/** The engines' own tables, schemas, procedures and settings. None is a word of any language. */
export const CATALOGUE_NAMES = words(`
  information_schema performance_schema mysql.user mysql.db mysql.innodb_ sys.schema_ sys.x$
  pg_catalog pg_shadow pg_authid pg_user pg_tables pg_database pg_class pg_namespace pg_roles pg_toast
  sqlite_master sqlite_schema sqlite_temp_ sysobjects syscolumns sysdatabases sysusers syslogins sysprocesses
  sys.objects sys.tables sys.columns sys.databases sys.sql_logins master.. master.dbo msdb. tempdb.
  xp_cmdshell xp_dirtree xp_fileexist xp_regread xp_regwrite xp_subdirs sp_executesql sp_oacreate sp_oamethod
  sp_makewebtask sp_addlogin sp_addsrvrolemember sp_addextendedproc sp_configure sp_password
  all_tables all_tab_columns user_tables user_tab_columns dba_users dba_tables sys.user$ v$version v$instance
  sysibm. syscat. rdb$ msysobjects msysaces msysaccessobjects msysqueries msysrelationships
  @@version @@datadir @@basedir @@hostname @@servername @@tmpdir @@global.
`);
