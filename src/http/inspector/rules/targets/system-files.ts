// In the notation of `compilePathTable`. These go beyond what `secret_files` knows, because a value, unlike a URL's
// path, is not a route of the site's own.

/** Files and folders of the operating system, of servers and of users' homes. */
export const SYSTEM_FILES = `
  etc/passwd etc/shadow etc/group etc/hosts etc/issue etc/*.conf etc/*.cnf etc/*-release etc/*_version etc/*.d
  etc/cron* etc/security etc/sysconfig etc/systemd etc/network etc/default etc/apache* etc/httpd etc/nginx etc/php*
  etc/mysql etc/postgresql etc/ssh etc/kubernetes etc/profile etc/bashrc etc/subuid* etc/subgid*
  proc/self proc/thread-self proc/sys proc/net var/log/* var/run/* var/spool/* var/mail/* var/www/* var/lib/*
  usr/local/etc usr/local/apache* usr/local/nginx usr/local/lib usr/share/* opt/lampp opt/tomcat /root/.* /home/*/.*
  /private/etc /private/var library/keychains /tmp/sess_* apache*/logs apache*/conf xampp/apache xampp/php wamp/logs
  windows/system32 windows/syswow64 windows/debug windows/repair windows/panther windows/*.ini windows/*.log
  winnt/* inetpub/* sysprep/* ntuser.dat ntds.dit pagefile.sys autoexec.bat boot.ini
  /boot/config-* /boot/vmlinuz* /opt/*/conf /programdata/* /progra~* /users/*/ntuser.* /users/administrator
  conf/tomcat-users.xml conf/server.xml web-inf/*.xml web-inf/*.properties httpd.conf apache2.conf sshd_config authorized_keys
`;

/** Streams that PHP and Java open wherever they would open a file. */
export const WRAPPERS = `
  php expect phar zip rar glob ogg zlib bzip2 compress.zlib compress.bzip2 data ssh2.shell ssh2.exec ssh2.tunnel
  ssh2.sftp ssh2.scp ssh2
`;
