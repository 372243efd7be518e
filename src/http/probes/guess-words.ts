import { words } from '../../text/words.ts';

const setOf = (list: string): ReadonlySet<string> => new Set(words(list));

/** What scripts that administer, install, debug or run commands are called, or their folders, or half their name. */
export const POINTED_WORDS = setOf(`
  admin adm administrator cpanel webadmin sysadmin setup install installer config conf env db sql mysql dump backup bak
  debug tmp phpinfo sh cmd exec eval upload uploader uploads fileupload filemanager connector diag passwd backdoor
  xmlrpc rpc invoker servlet wp vendor bin cgi
`);

/** These say as much only as a script's whole name: `/panel.php`, but not `/solar-panel.php` or `/info/hours.php`. */
export const POINTED_NAMES = setOf(`
  manage manager console panel root login logon signin auth upgrade wizard configuration settings database restore
  test tests temp info php shell command execute system diagnostic diagnostics hack bypass include password upl ping
`);

/** Visitors fetch only files from these, so a script there was planted. */
export const STATIC_FOLDERS = setOf('images img css js fonts assets static');

/** Where a site's own members sign in, and leave bookmarks. */
export const MEMBER_FOLDERS = setOf(
  'account accounts member members user users customer customers forum forums shop store',
);

/** Products that are mounted under their own name. A page about one would rarely lie at the root. */
export const PRODUCTS = setOf(`
  jenkins hudson teamcity bamboo gitlab gitea gogs nexus artifactory sonarqube argocd rancher portainer grafana kibana
  graylog splunk zabbix nagios nagiosxi icinga cacti munin observium librenms solr elasticsearch rabbitmq activemq
  airflow superset metabase jupyter zeppelin nifi flink confluence jira webmin usermin cpanel whm plesk pgadmin
  pgadmin4 roundcube roundcubemail squirrelmail horde zimbra glpi geoserver thinkphp wordpress joomla drupal magento
  typo3 umbraco telescope webui minio keycloak guacamole struts weblogic websphere jboss
  prtg centreon hystrix axis2 sidekiq dolphinscheduler kylin hazelcast modx opencart prestashop vicidial a2billing
  freepbx vtigercrm sugarcrm seeyon websql filemanager elfinder kcfinder ckfinder cfide rdweb certsrv reportserver
  webinterface userportal goanywhere aspera citrix aspnet_client polycom yealink couchdb consul traefik haproxy ofbiz wso2 liferay
  alfresco nuxeo openam xampp bitrix phpmailer sslvpn luci-static
`);

/** Anybody may try one of these. A scanner tries them all. */
export const COMMONPLACES = setOf(`
  /admin /administration /manager /console /backend /panel /backup /backups /old /bak /wp /test /dev /temp /tmp /setup
  /install /debug /config /swagger /swagger-ui /swagger-ui.html /swagger/index.html /swagger.json /api-docs
  /v2/api-docs /v3/api-docs /graphiql /webmail /swagger/v1/swagger.json /api/swagger.json /openapi.json /altair
  /playground /webjars/swagger-ui/index.html /server /info /new /uploads /files /remote /login.html /users/sign_in
`);

/** Words for a site's insides. A person may hope for a page of that name, but a program has no honest use for one. */
export const INSIDES = setOf(`
  /trace /mappings /beans /dump /script /shell /db /sql /mysql /redis /pods /sdk /geoip /login.htm /logon.htm /auth.html
  /start.htm /admin/index.html /doc/index.html /changelog.txt /wp-content/uploads /manage/health /management/health
`);

/** Other software's routes, which are too plain to accuse a person or a client with a token. */
export const PLAIN_ROUTES = setOf(`
  /env /wsman /mgmt /ecp /_search /_phpinfo /admin/login.html /vpn/index.html /sites/default/files /swagger-resources
  /api/json /api/kernels /api/v1/pods /api/v1/secrets /api/session/properties /@vite/env /eureka /app/kibana
  /auth/admin/master/console /geoserver/wfs /horizon/dashboard /iisstart.htm /aspera/faspex /ckeditor/upload
  /telerik.web.ui.webresource.axd /jmx /threaddump /autoconfig /auditevents /gateway/routes /_node/stats /api/v1/nodes
  /v1/catalog/nodes /api/rawdata /rootdesc.xml /upnp/control /oam/server
`);
