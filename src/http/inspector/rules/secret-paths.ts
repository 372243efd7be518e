// Written in the notation of `compilePathTable`. Names that sites serve on purpose are absent, however often scanners
// ask for them: `config.json`, `env.js`, `appsettings.json`, `manifest.json`, `id_rsa.pub`, `schema.sql`.

/** Hidden files and folders that hold secrets or source. No page links to them, at any depth. */
export const HIDDEN = `
  .env .env.* .env-* .env_* .env~ .env1 .env2 .envrc .flaskenv .dev.vars
  .git .svn .hg .bzr _darcs cvs/root cvs/entries .git-credentials .gitconfig
  .htaccess .htaccess.* .htaccess~ .htpasswd .htpasswd.* .htpasswd~ .htdigest .htgroup .user.ini
  .ssh .gnupg .aws .azure .gcloud .kube .docker .oci .terraform .serverless .chef .m2/settings.xml
  .config/gcloud .config/gh .config/rclone .config/hub .gem/credentials .cargo/credentials* .composer/auth.json
  .npmrc .pypirc .netrc _netrc .pgpass .my.cnf .mylogin.cnf .s3cfg .boto .dockercfg .vault-token .passwd .secrets
  .msmtprc .esmtprc .fetchmailrc .ftpconfig .remote-sync.json .terraformrc .streamlit/secrets.toml
  .bash_history .zsh_history .sh_history .mysql_history .psql_history .sqlite_history .python_history
  .node_repl_history .rediscli_history .viminfo
  .vscode/sftp.json .vscode/ftp-sync.json .idea/workspace.xml .idea/datasources* .idea/webservers.xml
  .idea/deployment.xml
  .claude .claude.json .cursor .codex .gemini .windsurf .codeium .continue .aider.conf.yml .roo .kiro .cline .copilot
  .opencode .amazonq .qwen .goose .openhands .openclaw .huggingface/token .cache/huggingface/token
`;

/** Files that hold secrets. Near the root nobody asks for them by accident; deep down they may be a tutorial's. */
export const PRIVATE = `
  wp-config.php wp-config.php.* wp-config.php~ wp-config.php_* wp-config.php-* .wp-config.php.* wp-config.bak
  wp-config.old wp-config.txt wp-config.save wp-config.orig wp-config.inc wp-config-backup.*
  web.config web.config.bak web.config.old web-inf/web.xml web-inf/classes web-inf/lib meta-inf/context.xml
  config/database.yml config/secrets.yml config/master.key config/credentials.yml.enc config/parameters.yml
  app/etc/env.php app/etc/local.xml storage/logs/laravel.log storage/oauth-private.key
  id_rsa$ id_dsa$ id_ecdsa$ id_ed25519$ terraform.tfstate terraform.tfstate.backup terraform.tfvars
  sftp-config.json ws_ftp.ini winscp.ini sitemanager.xml recentservers.xml sendgrid.env aws.env secrets.env
`;

/** The operating system's own files, and where a site's folder lies within it. They count from the root. */
export const SYSTEM = `
  etc/passwd$ etc/passwd-$ etc/shadow$ etc/shadow-$ etc/gshadow$ etc/master.passwd etc/group$ etc/sudoers etc/hosts$
  etc/hostname$ etc/issue$ etc/motd$ etc/fstab etc/crontab etc/os-release etc/resolv.conf etc/environment$ etc/my.cnf
  etc/ssh/ssh* etc/ssl/private etc/apache2/*.conf etc/httpd/conf etc/nginx/nginx.conf etc/mysql/*.cnf
  proc/self proc/*/environ proc/*/cmdline proc/*/maps$ proc/*/cwd proc/*/fd/* proc/version$ proc/cpuinfo proc/meminfo
  proc/mounts proc/net/tcp proc/net/arp var/run/secrets run/secrets/* var/log/auth.log var/log/syslog
  var/log/apache2 var/log/httpd var/log/nginx
  windows/win.ini windows/system.ini winnt/win.ini windows/system32/config windows/system32/drivers/etc
  windows/repair/sam windows/panther/unattend* boot.ini inetpub/wwwroot
`;

/** Folders of the operating system. As a parameter they are suspect; as a URL path they may be a site's own. */
export const SYSTEM_FOLDERS = `
  /etc/* /proc/* /sys/class /sys/kernel /sys/devices /sys/block /sys/firmware /sys/module /sys/fs /sys/bus /sys/power
  /var/log /var/www /var/lib /var/mail /var/spool /var/backups /usr/local /usr/bin /usr/lib /usr/etc /boot/grub*
  /dev/null /dev/zero /dev/stdin /dev/urandom /dev/fd /dev/tcp /bin/sh /bin/bash /windows/system32 /winnt/system32
`;

/** Left behind by tools. Scanners collect them, but directory listings, mirrors and README links lead there too. */
export const LEFTOVERS = `
  .ds_store .gitignore .gitattributes .gitmodules .hgignore .cvsignore .dockerignore .dockerenv .npmignore
  .gitlab-ci.yml .travis.yml .drone.yml .circleci .github/workflows .vscode .idea .vs .settings .project .classpath
  .bashrc .bash_profile .bash_logout .profile .zshrc .cshrc .vimrc .yarnrc .yarnrc.yml .config .local/share
  .cursorrules .clinerules .windsurfrules .mcp.json .aider* .ollama .history .lesshst .wget-hsts
  nbproject/private nbproject/project.properties __pycache__ php.ini error_log php_errors.log npm-debug.log
  config.inc.php localsettings.php local_settings.py sites/default/settings.php wp-content/*.log
  storage/logs/*.log proc/interrupts proc/modules proc/devices proc/partitions proc/loadavg proc/kallsyms proc/kcore
  proc/sys/kernel proc/sched_debug sys/kernel/debug sys/class/net sys/fs/cgroup
  config.env app.env prod.env production.env dev.env local.env docker.env
  /thumbs.db /package.json /package-lock.json /yarn.lock /pnpm-lock.yaml /composer.json /composer.lock /gemfile
  /gemfile.lock /pipfile /pipfile.lock /requirements.txt /pyproject.toml /pom.xml /build.gradle /tsconfig.json
  /webpack.config.js /gruntfile.js /gulpfile.js /ecosystem.config.js /vendor/composer/installed.json
  /dockerfile$ /docker-compose*.yml /docker-compose*.yaml /compose.yaml /jenkinsfile$ /vagrantfile$ /procfile$
  /serverless.yml /bitbucket-pipelines.yml /azure-pipelines.yml /nginx.conf /httpd.conf /phpunit.xml
  /config.php /configuration.php /settings.py /application.properties /application.yml /database.yml
  /credentials.json /secrets.json /secrets.yml /secrets.yaml /service-account.json /client_secret*.json
  /aws/credentials /server.key /private.key /privatekey.key /private.pem /privkey.pem /key.pem /authorized_keys
  /error.log /access.log /debug.log /laravel.log /logs/error.log /logs/access.log /log/production.log
  /log/development.log
`;

/** Templates of `.env`, which hold no secrets and which READMEs link to, and the scripts that some apps serve. */
export const ENV_TEMPLATE = /^\.env\b.*[._-](?:example|sample|template|dist|defaults?|schema|js)$/;

/** Dot names at the root that hosts and frameworks really serve. */
export const SERVED_DOT_NAMES = `
  well-known netlify auth rest api proxy ghost rum pomerium ory vite assets resources within.website
  data rss json xml atom html net
`;

export const BACKUP_SUFFIXES = '.bak .backup .bkp .old .orig .save .swp .swo .tmp .copy .disabled _bak _old ~';
export const SOURCE_SUFFIXES = '.php .inc .asp .aspx .jsp .py .rb .yml .yaml .ini .conf .config .properties .json .js';
export const CONFIG_STEMS =
  'config configuration settings localsettings database db connect connection secrets credentials';

export const DUMP_SUFFIXES = '.sql .sqlite .sqlite3 .db .mdb .dump .rdb';
export const ARCHIVE_SUFFIXES = '.zip .tar .tgz .gz .bz2 .xz .rar .7z';
export const DUMP_STEMS = 'backup backups bak dump db database mysql mysqldump dbdump localhost';
export const SITE_STEMS =
  'www wwwroot htdocs public_html httpdocs web site website old prod production users wordpress';
