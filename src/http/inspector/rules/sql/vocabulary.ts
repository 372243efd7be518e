import { words } from '../../../../text/words.ts';

export const LOGIC_WORDS = new Set(words('and or xor'));
export const COMPARISON_WORDS = new Set(words('like ilike rlike regexp glob match in is between sounds similar'));
export const ARITHMETIC_WORDS = new Set(words('div mod collate escape'));
export const CONSTANT_WORDS = new Set(words('null true false unknown'));

/** Words that stand between two operands. */
export const JOINING_WORDS = new Set(
  words('from where having limit offset as then else join on using values for separator over'),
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

/** Functions that no other language has, and that no API offers in its filters. */
export const DIALECT_FUNCTIONS = words(`
  unhex unistr concat_ws group_concat listagg substring_index find_in_set make_set export_set charindex patindex
  bit_length octet_length to_base64 from_base64 hashbytes aes_encrypt aes_decrypt des_encrypt des_decrypt old_password
  uncompressed_length weight_string inet_aton inet_ntoa inet6_aton inet6_ntoa is_free_lock is_used_lock release_lock
  master_pos_wait last_insert_id found_rows unix_timestamp from_unixtime uuid_short uuid_to_bin bin_to_uuid
  json_extract json_unquote json_contains json_search json_depth json_arrayagg json_objectagg json_build_object
  jsonb_build_object jsonb_path_exists jsonb_path_query jsonb_pretty jsonb_each to_jsonb row_to_json array_to_json
  quote_ident quote_literal pg_client_encoding pg_backend_pid txid_current lo_from_bytea lo_put xmlelement xmlagg
  sqlite_compileoption_get serverproperty has_dbaccess rawtohex hextoraw
`);

/** Functions from which a blind injection builds its questions. */
export const BUILDING_FUNCTIONS = new Set([
  ...DIALECT_FUNCTIONS,
  ...words(`
    ascii char chr nchar ord hex oct bin conv unicode concat string_agg array_agg array_to_string substr substring mid
    left right length len char_length character_length instr locate position strcmp field elt lower upper lcase ucase
    reverse repeat replace trim ltrim rtrim lpad rpad space soundex quote cast convert to_char to_number encode decode
    compress uncompress encrypt md5 sha sha1 sha2 crc32 password charset collation coercibility if iif ifnull isnull
    nullif nvl coalesce greatest least likelihood likely unlikely typeof count sum min max avg stddev variance rand
    floor ceil ceiling round sign exp pow power sqrt abs bit_and bit_or bit_xor bit_count row row_count uuid now sysdate
    curdate curtime getdate adddate addtime subdate datediff date_add date_sub date_format dayofweek dayofmonth
    dayofyear last_day makedate maketime str_to_date timediff timestampadd timestampdiff to_days to_seconds convert_tz
    json json_value json_query json_length json_object json_array json_type json_valid to_json starts_with
  `),
]);

/** The engines' own tables, schemas, procedures and settings. None is a word of any language. */
export const CATALOGUE_NAMES = words(`
  information_schema performance_schema mysql.user mysql.db mysql.innodb_ sys.schema_ sys.x$
  pg_catalog pg_shadow pg_authid pg_user pg_tables pg_database pg_class pg_namespace pg_roles pg_toast
  sqlite_master sqlite_schema sqlite_temp_ sysobjects syscolumns sysdatabases sysusers syslogins sysprocesses
  sys.objects sys.tables sys.columns sys.databases sys.sql_logins master.. master.dbo msdb tempdb
  xp_cmdshell xp_dirtree xp_fileexist xp_regread xp_regwrite xp_subdirs sp_executesql sp_oacreate sp_oamethod
  sp_makewebtask sp_addlogin sp_addsrvrolemember sp_addextendedproc sp_configure sp_password
  all_tables all_tab_columns user_tables user_tab_columns dba_users dba_tables sys.user$ v$version v$instance
  sysibm. syscat. rdb$ msysobjects msysaces msysaccessobjects msysqueries msysrelationships
  @@version @@datadir @@basedir @@hostname @@servername @@tmpdir @@global.
`);
