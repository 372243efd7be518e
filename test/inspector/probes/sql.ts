import { cases } from '../../support/rules.ts';

/** SQL injection as scanners send it: whole, in pieces and disguised. */
export const SQL_PROBES = cases`
  1' AND 5521=5521 AND 'qk'='qk
  1) AND 77=78 AND (31=31
  1%' AND 12=12 AND '%'='
  -4410' OR 9=9#
  1 RLIKE (SELECT (CASE WHEN (3=3) THEN 1 ELSE 0x28 END))
  (SELECT (CASE WHEN (8=8) THEN 1 ELSE (SELECT 2 UNION SELECT 3) END))
  1 AND MAKE_SET(4=4,7)
  1 AND ELT(4=4,7)
  (4=4)*1
  1' AND (4=4)*7-- x
  1 WHERE 66=66 AND 3=3-- abcd
  1') AS t WHERE 5=5 AND 6=7-- abcd
  1'+(SELECT 'a' WHERE 5=5)+'
  1'||(SELECT 'a' FROM DUAL WHERE 5=5)||'
  1" IN BOOLEAN MODE) AND 4=4#
  1,(SELECT 1 FROM t)
  1,IIF(4=4,1,1/0)
  name,if(1=1,id,price)
  name desc,(select 1)
  1 AND 2*3*8=6*8 AND 41=41
  -1 OR 2+77-77-1=0+0+0+1 --
  1'"
  '"()
  1'"´--
  ')
  '))
  ";
  ')--
  1'/*
  admin'/**/#
  admin' -- -
  admin";--
  1';#
  '''
  \'
  1\'
  ' or ''='
  ' or 'x' like 'x
  'or'1'<'2
  '-'
  '^'
  '*'
  '&'
  "-"
  '-0-'
  '=0#
  '<>'1
  ' or 1#
  ' or 1 limit 1 --
  ' or not 0#
  ' is not null--
  ' or a is not null or '
  or 1=1
  or true--
  or 'a'='a'
  and 1=2
  ' having 1=1--
  having 1=1
  group by 1,2 having 1=1
  order by 10--
  order by 1#
  ' group by name--
  1 limit 1,1 into @a,@b
  1 limit 0,1--
  1 procedure analyse()
  1 between 0 and 2--
  1 and 1 like 1
  1 and 1 in (1)
  1 xor 1
  1&&1=1
  1 div 0--
  1 and(1)=(1)
  1/**/and/**/1
  1+and+1=1
  1'+or+'1'='1
  1+union+select+1,2
  union select
  union all select null--
  union(select 1)
  uNiOn distinctrow sElEcT 1
  union values row(1,2)
  1 union table users
  1 ununionion selselectect 1,2
  1 un/**/ion sel/**/ect 1,2
  1 union#x⏎select@a,2
  1 union select*from(select 1)a join(select 2)b
  1 union select{x 1},2
  .1union select 1
  \Nunion select 1
  1 intersect select 1
  x') union select sql from t--
  select 1,2,3
  select @@port
  select user from dual
  select(pass)from(users)
  select´pass´from´users´
  select top 1 name from t
  select null,null--
  a from users where id=1--
  * from users--
  1 from dual
  1; select 1
  '; begin null; end;--
  '; call p(1)--
  '; use master--
  '; rename table a to b--
  '; handler users open--
  '; do sleep(5)--
  '; do $$ begin perform 1; end $$--
  '; pragma table_info(a)--
  '; commit--
  '; truncate users--
  '; merge into a using b on 1=1--
  '; show columns from users--
  '; describe users--
  '; vacuum into '/tmp/a'--
  1;declare @a varchar(99);set @a=0x73;exec(@a)
  x;drop table users
  x'); delete from users--
  x','y'),('a','b')--
  x', role='admin
  x', admin=1 where id=1--
  x' returning *--
  1 or sleep(5)#
  sleep(5)/*' or sleep(5) or '" or sleep(5) or "*/
  if(now()=sysdate(),sleep(5),0)
  1)) or pg_sleep(5)--
  benchmark(9000000,md5(1))
  1 and 1=like('a',upper(hex(randomblob(99999999))))
  1 waitfor/**/delay'0:0:5'
  ' and 1=ctxsys.drithsx.sn(1,user)--
  ' and exp(~(select*from(select user())a))--
  ' and row(1,1)>(select count(*),floor(rand(0)*2)x from t group by x)--
  1 and 1=cast(version() as int)
  cast(pass as int)
  convert(int,user)
  convert(a using latin1)
  1 and user>0
  1/@@spid
  @@innodb_version
  @a:=1
  char(39)
  char(97,100,109,105,110)
  concat(0x7e,pass,0x7e)
  ascii(substring(pass,1,1))>64
  mid(pass from 1 for 1)
  ifnull(cast(a as char),0x20)
  database()
  version()
  ' collate nocase--
  ' sounds like 'a
  ' regexp '^a
  ' like '%
  ' not in ('a')--
  ' and exists(select 1 from t)--
  ' and json_valid('1')--
  ' or 1=1 for xml path('')--
  ' or $a$x$a$=$a$x$a$--
  ' or q'[a]'='a'--
  ´ where 1=1#
  ] from users--
  �' or 1=1--
  %2527%2520or%25201=1--
  &apos; or 1=1--
  MScgb3IgJzEnPScx
  JyBVTklPTiBTRUxFQ1QgMSwyLS0=
`;
