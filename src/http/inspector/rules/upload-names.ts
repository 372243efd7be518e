import { words } from '../../../text/words.ts';

/** Files that change what a server or a shell does once they lie in the right folder. */
const SETTINGS = `
  .htaccess .htpasswd .htdigest .user.ini php.ini web.config web.xml global.asax httpd.conf nginx.conf uwsgi.ini
  wp-config config.php config.inc.php configuration.php settings.php settings.local.php localsettings.php
  config.yml config_dev.yml config_prod.yml parameters.yml security.yml routing.yml database.yml
  .bashrc .bash_profile .bash_login .zshrc .profile .rhosts authorized_keys crontab sudoers ld.so.preload
`;

// Applications tidy a name by dropping its spaces, and Windows by dropping its last dots.
const tidied = (name: string) => name.toLowerCase().replace(/[ \t]/g, '');
const NAMES = words(SETTINGS);

export const UPLOAD_HINTS: readonly string[] = [...NAMES, ' ', '\t'];

/** Whether an upload is called after a settings file, or a copy of one. */
export function isSettingsUpload(text: string): boolean {
  const name = tidied(text.slice(Math.max(text.lastIndexOf('/'), text.lastIndexOf('\\')) + 1));
  return NAMES.some(
    (each) => name.startsWith(each) && /^(?:\.(?:php|txt|bak|old|dist)?){0,4}$/.test(name.slice(each.length)),
  );
}
