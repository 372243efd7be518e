// Written in the notation of `compilePathTable`. One hit can challenge an address, so a path belongs here only if no
// honest client would ask it of a site that lacks the software. That rules out plain words (`/admin`, `/console`),
// product names that could be an article (`/jenkins`), and whatever mail, office and sync clients try unprompted.

/** What scanners ask for, by family. Of two entries that match at the same place, the earlier family wins. */
export const PROBES: Readonly<Record<string, string>> = {
  wordpress: `
    wp-admin wp-login.php wp-signup.php wp-register.php wp-activate.php wp-load.php wp-settings.php wp-mail.php
    wp-blog-header.php wp-links-opml.php wp-config.php wp-config-sample.php xmlrpc.php wlwmanifest.xml /wp-login$
    wp-json/wp/v2/users$ wp-includes$ wp-includes/id3/license.txt wp-content$ wp-content/plugins$ wp-content/themes$
    wp-content/plugins/*/readme.txt wp-content/themes/*/readme.txt wp-content/debug.log wp-content/mu-plugins$
    wp-content/updraft wp-content/ai1wm-backups wp-content/backup-db dup-installer /installer-backup.php
    wp-includes/css$ wp-includes/js$ wp-includes/fonts$ wp-includes/images$ wp-includes/id3$ wp-includes/ixr$
    wp-includes/requests$ wp-includes/simplepie$ wp-includes/pomo$ wp-includes/rest-api$ wp-content/upgrade$
    wp-content/plugins/*/changelog.* wp-content/plugins/*/release_log.txt wp-content/plugins/*/readme.md`,
  joomla: `
    /administrator$ administrator/index.php administrator/components administrator/manifests administrator/language
    administrator/help /joomla/administrator /installation/index.php language/en-gb/en-gb.xml
    plugins/system/cache/cache.xml /htaccess.txt /web.config.txt /api/index.php/v1/config /api/index.php/v1/users
    /administrator/*.php`,
  drupal: `
    core/install.php core/authorize.php core/rebuild.php core/changelog.txt core/install.txt
    sites/default/settings.php sites/all/modules/*/readme.txt`,
  magento: `
    /magento_version /downloader/index.php /index.php/admin$ /rss/catalog/notifystock /rss/order/new
    magmi/web magmi-importer/web`,
  typo3: '/typo3/index.php /typo3/install.php typo3conf/localconf.php',
  bitrix: '/bitrix/admin /bitrixsetup.php /bitrix/restore.php',
  vbulletin: '/ajax/render/widget_php /ajax/render/widget_tabbedcontainer_tab_panel /admincp/index.php',
  dedecms: '/dede/login.php /data/admin/ver.txt /plus/mytag_js.php /plus/recommend.php',
  umbraco: '/umbraco/backoffice /umbraco/login.aspx /umbraco/webservices',
  sitecore: '/sitecore/login /sitecore/admin /sitecore/shell',
  aem: `
    /crx/de /crx/packmgr /crx/explorer /system/console /bin/querybuilder.json /libs/granite/core/content/login.html`,
  phpmyadmin: `
    /phpmyadmin$ /phpmyadmin2$ /phpmyadmin3$ /phpmyadmin4$ /phpmyadmin5$ /phpmyadmin-2* /phpmyadmin-3* /phpmyadmin-4*
    /phpmyadmin-5* /_phpmyadmin /php-my-admin /php-myadmin /pma$ /myadmin$ /mysqladmin$ /sqladmin$ /dbadmin$
    *phpmyadmin*/index.php *phpmyadmin*/scripts *phpmyadmin*/setup *phpmyadmin*/main.php phpmyadmin/readme
    phpmyadmin/changelog /admin/phpmyadmin /admin/pma /db/phpmyadmin /sql/phpmyadmin /tools/phpmyadmin
    pma/index.php myadmin/index.php mysqladmin/index.php dbadmin/index.php /mysql/admin$ /mysqlmanager /sqlmanager
    scripts/setup.php /phpmyadmin*/*.php /myadmin/*.php /mysqladmin/*.php /sqladmin/*.php /dbadmin/*.php /pma/main.php`,
  'database-console': `
    adminer.php adminer-*.php /adminer$ adminer/index.php /phppgadmin /pgadmin4/login /sqlitemanager /sqlite/main.php
    phpliteadmin.php /phpredisadmin /phpldapadmin /rockmongo /mongo-express$ /h2-console sqlbuddy/login.php
    /adminer/*.php`,
  couchdb: '/_all_dbs /_utils$',
  elasticsearch:
    '/_cat/indices /_cat/nodes /_cluster/settings /_nodes$ /_plugin/head /_cluster/health /_cat/health /api/console/api_server',
  'php-admin': `
    /admin.php /administrator.php /adminlogin.php /admin_login.php /admin-login.php /admin/index.php /admin/login.php
    /admin/admin.php /admin/config.php /admin/upload.php /installer.php
    /install/install.php`,
  'php-debug': `
    phpinfo.php php_info.php php-info.php _phpinfo.php phpversion.php /phpinfo$ /pinfo.php /infophp.php
    /opcache.php /opcache-status /webgrind`,
  phpunit: 'eval-stdin.php vendor/phpunit phpunit/phpunit',
  laravel: `
    _ignition/execute-solution _ignition/health-check /telescope/requests /telescope/telescope-api /horizon/api/stats
    _debugbar/open /__clockwork/app /log-viewer/api`,
  symfony: '_profiler app_dev.php frontend_dev.php /_configurator',
  yii: 'debug/default/view /gii/default',
  'web-editor': `
    /fckeditor$ fckeditor/editor fckeditor/_samples fckeditor/_whatsnew.html fckeditor/license.txt fckeditor.php
    editor/filemanager ckfinder/core/connector ckfinder/ckfinder.html kcfinder/browse.php kcfinder/upload.php
    connector.minimal.php elfinder/php elfinder/elfinder.html filemanager/dialog.php filemanager/upload.php
    ueditor/net/controller.ashx ueditor/php/controller.php kindeditor/php kindeditor/asp kindeditor/asp.net
    ewebeditor/admin* uploadify/uploadify.php jquery-file-upload/server ofc_upload_image.php tinybrowser/upload*
    plugins/imagemanager/manager.php`,
  'web-shell': `
    /shell.php /cmd.php /cmd.jsp /cmd.asp /cmd.aspx /shell.jsp /shell.asp /shell.aspx webshell.php /backdoor.php
    /c99.php c99shell.php r57.php r57shell.php wso.php wso2.php b374k.php /alfa.php alfanew.php alfa-rex.php alfa_data
    alfacgiapi indoxploit.php priv8.php p0wny.php weevely.php xleet.php leafmailer.php 0byte.php
    mini-shell.php minishell.php tinyfilemanager.php wp_filemanager.php wp-conflg.php wp-plain.php wp-l0gin.php
    wp-sigunp.php uploads/shell.php images/shell.php tomcatwar.jsp jspspy.jsp aspxspy.aspx /eval.php /xmrlpc.php
    lock360.php classwithtostring.php autoload_classmap.php makeasmtp.php /chosen.php /inputs.php /cong.php /akcc.php
    /mah.php /dropdown.php /gecko.php /marijuana.php /alfashell.php /ioxi*.php /adminfuns.php /classsmtps.php`,
  spring: `
    /actuator$ actuator/env /actuator/health /actuator/info actuator/heapdump actuator/threaddump actuator/beans
    actuator/mappings actuator/configprops actuator/gateway actuator/loggers actuator/logfile /actuator/metrics
    /actuator/prometheus actuator/httptrace actuator/httpexchanges actuator/trace actuator/dump actuator/jolokia
    actuator/refresh actuator/restart actuator/shutdown actuator/sessions actuator/conditions actuator/auditevents
    /heapdump$ /configprops$ /jolokia /functionrouter /eureka/apps$ /manage/env /management/env
    /manage/heapdump /management/heapdump /hystrix.stream`,
  tomcat: `
    /manager/html /manager/text /manager/status /manager/jmxproxy /host-manager/html /examples/servlets /examples/jsp/snp`,
  jboss: `
    /jmx-console /web-console/invoker /web-console/serverinfo.jsp jmxinvokerservlet ejbinvokerservlet
    /invoker/readonly /jbossmq-httpil`,
  weblogic: `
    /wls-wsat /_async/asyncresponseservice /console/login/loginform.jsp console.portal /uddiexplorer /ws_utc
    /bea_wls_internal`,
  struts: '/struts/webconsole.html /struts2-showcase /struts2-rest-showcase',
  axis: '/axis2/axis2-admin /axis2-admin happyaxis.jsp',
  coldfusion:
    'cfide/administrator cfide/adminapi cfide/componentutils /lucee/admin /railo-context/admin /cf_scripts/scripts',
  jenkins: `
    /jenkins/login /jenkins/script /jenkins/manage /jenkins/cli /scripttext /securityrealm /asynchpeople
    descriptorbyname /hudson/script`,
  solr: 'solr/admin solr/*/admin solr/*/dataimport solr/*/config$',
  atlassian: `
    /setup/setupadministrator.action /pages/createpage-entervariables.action /pages/doenterpagevariables.action
    /template/aui/text-inline.vm /json/setup-restore.action /server-info.action /rest/tinymce/1/macro/preview
    /secure/contactadministrators!default.jspa /plugins/servlet/oauth/users/icon-uri
    /plugins/servlet/gadgets/makerequest meta-inf/maven`,
  'java-console': `
    /druid/index.html /druid/login.html /druid/indexer /nacos/v1 /nacos$ /xxl-job-admin /ws/v1/cluster/apps
    /geoserver/web /webtools/control /hawtio /nifi-api/access/config /api/jsonws/invoke /ctc/servlet
    /developmentserver/metadatauploader /oa_html/appslocallogin.jsp bsh.servlet.bshservlet /app/rest/users/id:1
    /ibm/console /zkau/web /hazelcast/rest /kylin/api /dolphinscheduler/ui /geoserver/testwfspost`,
  'dotnet-debug': 'elmah.axd trace.axd glimpse.axd telerik.web.ui.dialoghandler.aspx',
  sharepoint:
    '_layouts/*/toolpane.aspx _layouts/*/spinstall*.aspx /_vti_pvt /_vti_bin/_vti_aut /_vti_bin/_vti_adm /msadc',
  exchange: '/owa/auth /ecp/current /ecp/default.aspx /ecp/ddi /aspnet_client/system_web$ /aspnet_client/*.aspx',
  webmail: `
    /zimbraadmin /service/extension/backup/mboximport /roundcube/installer /roundcubemail/installer
    /squirrelmail/src/configtest.php`,
  'server-debug': `
    /server-status$ /server-info$ /balancer-manager /jkstatus /debug/pprof /debug/vars$ /rails/info/routes
    /rails/info/properties /__debug__/render_panel /_debug_toolbar`,
  containers: '/containers/json /v2/_catalog /v1.*/containers/json',
  monitoring: `
    /cacti/remote_agent.php /remote_agent.php /zabbix/setup.php /zabbix/jsrpc.php /nagiosxi/login.php /nagios/cgi-bin
    /phpsysinfo/index.php /awstats/awstats.pl`,
  'hosting-panel': `
    /password_change.cgi /session_login.cgi /vtigercrm/vtigerservice.php /recordings/misc/callme_page.php`,
  cgi: `
    /cgi-bin$ cgi-bin/php cgi-bin/php4 cgi-bin/php5 cgi-bin/php.cgi cgi-bin/php-cgi php-cgi.exe cgi-bin/test-cgi
    cgi-bin/test.cgi cgi-bin/test.sh cgi-bin/printenv* cgi-bin/bash cgi-bin/sh cgi-bin/phf cgi-bin/awstats.pl
    /cgi-sys/entropysearch.cgi /cgi-mod/index.cgi /bin/sh$ /bin/bash$ cmd.exe$ /scripts/root.exe /default.ida`,
  router: `
    /hnap1 /boaform /goform /gponform /setup.cgi /tmunblock.cgi /hndunblock.cgi /picsdesc.xml /wanipcn.xml
    /ctrlt/deviceupgrade_1 /currentsetting.htm /getcfg.php /soap.cgi /hedwig.cgi /rom-0 /webfig /userrpm
    /login.rsp /device.rsp /ztp/cgi-bin /webui/logoutconfirm.html /webui_wsma_http /level/15/exec
    cgi-bin/luci cgi-bin/viewlog.asp cgi-bin/mainfunction.cgi cgi-bin/cstecgi.cgi cgi-bin/webproc cgi-bin/webcm
    cgi-bin/authlogin.cgi cgi-bin/nas_sharing.cgi cgi-bin/account_mgr.cgi cgi-bin/config.exp cgi-bin/kerbynet
    cgi-bin/exportsettings.sh cgi-bin/readycloud_control.cgi cgi-bin/diagnostic.cgi
    /romfile.cfg /backupsettings.dat /devinfo.txt /webpages/login.html /cgi/conf.bin /hp/device /portal/portal.mwsl`,
  camera: `
    /sdk/weblanguage /isapi/security /isapi/system /onvif/device_service /onvif-http /doc/page/login.asp /system.ini
    /config/getuser /dvr/cmd /rpc2_login /get_status.cgi /get_params.cgi /set_ftp.cgi /current_config/passwd
    cgi-bin/magicbox.cgi cgi-bin/hi3510 cgi-bin/supervisor/cloudsetup.cgi cgi-bin/nobody /axis-cgi/admin
    /system/configurationfile /system/deviceinfo /videostream.cgi /stalker_portal /streaming/clients_live.php`,
  fortinet: `
    /remote/login$ /remote/logincheck /remote/fgt_lang /remote/hostcheck_validate /api/v2/cmdb/system/admin
    /remote/info$ /api/v2/static/not.found`,
  citrix: '/vpns/cfg /vpns/portal /logon/logonpoint /citrix/xenapp /nf/auth /pcidss/report /citrix/storeweb',
  ivanti: '/dana-na /dana-cached /dana-ws /dana/html5acc /mifs',
  cisco: '/+cscoe+ /+cscot+ /+cscou+ /+cscol+ /+webvpn+ /cscosslc',
  'palo-alto': `
    /global-protect/login.esp /global-protect/portal /global-protect/prelogin.esp /ssl-vpn/hipreport.esp
    /ssl-vpn/prelogin.esp`,
  f5: '/tmui /mgmt/tm /mgmt/shared/authn',
  'vpn-appliance': `
    /sonicui /api/sonicos cgi-bin/jarrewrite.sh cgi-bin/sslvpnclient /sslvpn_logon.shtml /sslvpn/login
    /clients/mycrl /rdweb/pages /userportal/webpages/myaccount/login.jsp /sslvpnlogin.html /svpn/index.cgi
    /por/login_psw.csp /myvpn$ /vpntunnel$ /sra_{*`,
  vmware: `
    /ui/vropspluginui /ui/h5-vsan /vsphere-client /catalog-portal/ui/oauth/verify /websso/saml2 /ui/vcav-bootstrap
    /saas/auth/login /analytics/telemetry/ph /broker/xml`,
  'network-appliance': `
    /api/v1/totp/user-backup-code /api/v1/license/keys-status /vpn/tmindex.html /epa/scripts
    /sslmgr /php/login.php /php/utils/createremoteappwebsession.php /sslvpnd /remote/saml/start /migadmin
    /cgi-bin/welcome /auth1.html /sslvpn/portal /my.policy /my.logout.php3 /dana/home /admin/public/index.html
    /webconsole/webpages/login.jsp /api/fabric/device/status /nitro/v1/config /weblogin.cgi
    /webauth_operation.php /jsproxy /stssys.htm /apply.cgi /apply_sec.cgi /syscmd.htm
    /cgi-bin/login.cgi /cgi-bin/status /cgi-bin/admin.cgi /cgi-bin/info.cgi
    /web_shell_cmd.gch /manager_dev_ping_t.gch /ud/act /tr064dev.xml /evox/about /portal/redlion`,
  'storage-appliance': `
    /webman/index.cgi /webman/login.cgi /webapi/auth.cgi /photo/p/api/album.php cgi-bin/filemanager/utilrequest.cgi
    /minio/bootstrap/v1/verify /minio/admin/v3 /redfish/v1/managers /rest/v1/accountservice/accounts`,
  'build-server': `
    /app/rest/server /app/rest/users /app/rest/debug /admin/admin.html /whoami/api /crumbissuer/api /computer/api
    /view/all/newjob /service/rapture/session /service/extdirect /service/rest/v1/repositories /artifactory/api/system
    /nexus/service/local /go/add-on/business-continuity`,
  'cluster-api': `
    /v1/agent/self /v1/sys/seal-status /v2/keys$ /runningpods /api/v1/namespaces/kube-system
    /api/v1/namespaces/default/secrets /apis/apps/v1 /latest/meta-data /computemetadata/v1 /v1.*/version$
    /v1.*/images/json /jars/upload /jobmanager/logs /ws/v1/cluster /v1/submissions/create /api/experimental/dags
    /ajax-api/2.0/mlflow /api/v1/validate/code /apisix/admin /apisix/batch-requests`,
  'business-suite': `
    /sap/bc /sap/public /irj/portal /psigw /oa_html /oa_servlets /xmlpserver /analytics/saw.dll /servlet/~ic
    /seeyon/htmlofficeservlet /seeyon/thirdpartycontroller.do /ispirit /general/login_code.php /jeecg-boot
    /jmreport /webroot/decision /webreport/reportserver /zentao /api/setup/validate /restapi/logoncustomization
    /samlresponseservlet /orion/login.aspx /helpdesk/webobjects /app/setupcompleted /dologin.action
    /secure/querycomponent!default.jspa /c/portal/json_service /sap/wdisp /names.nsf splunkd/__raw`,
  'dev-server': `
    /@fs/etc /@fs/proc /@fs/root /@fs/app /@fs/home /__open-in-editor /__better_errors
    /rails/mailers /rails/actions /_wdt /_fragment$ /_ignition /__debugger__ /sidekiq/busy /haproxy-status
    /nginx_status /fpm-status /php-fpm-status /php_status /__nextjs_original-stack-frame /__debug__$`,
  'file-transfer':
    '/moveitisapi /human2.aspx /guestaccess.aspx /webinterface/function /goanywhere/lic /goanywhere/auth /setupwizard.aspx',
  // What scanners ask for to see how a server answers, or whether it is an open proxy.
  'server-fingerprint': `
    /nmaplowercheck* /odinhttpcall* /w00tw00t* /muieblackcat trinity.txt.bak /azenv.php /aaa9$ /aab8$ /aab9$ /ab2g$
    /ab2h$ /dr0v$ /teorema505$`,
};

/** Exploits that travel in the query of an otherwise ordinary path. Matched against the decoded, lowered query. */
export const QUERY_PROBES: Readonly<Record<string, readonly string[]>> = {
  wordpress: ['rest_route=/wp/v2/users', 'action=revslider_show_image'],
  joomla: ['option=com_jce&task=plugin'],
  drupal: ['element_parents=account/mail/#value', 'name[#post_render]'],
  thinkphp: ['think\\app/invokefunction', 'think\\container/invokefunction', 'think\\request/input'],
  'php-debug': ['xdebug_session_start=phpstorm'],
  cgi: ['auto_prepend_file=php://input', '+config-create+/', '/pearcmd'],
  'build-server': ['jsp=/app/rest/'],
  'business-suite': ['service=page/setupcompleted'],
  exchange: ['@zdi/powershell', 'email=autodiscover/autodiscover.json'],
};

/**
 * What ordinary visitors fetch from a site that runs the software. Upload folders are absent because they outlive
 * a move to other software.
 */
export const FOOTPRINTS: Readonly<Record<string, string>> = {
  wordpress: 'wp-content/themes/*/* wp-content/plugins/*/* wp-content/cache/* wp-includes/*/* wp-json/*/*',
  joomla: `
    /media/system/js /media/system/css /media/jui /media/templates/site /media/vendor/joomla-custom-elements`,
  drupal: `
    /core/misc /core/themes /core/assets /misc/drupal.js /sites/all/themes /sites/*/files/css /sites/*/files/js`,
  magento: '/static/version*/frontend /static/frontend /skin/frontend /js/mage',
  typo3: '/typo3temp/assets /typo3conf/ext /typo3/sysext',
  bitrix: '/bitrix/js /bitrix/templates /bitrix/cache',
  aem: '/etc.clientlibs',
  phpmyadmin: 'themes/pmahomme',
  jenkins: 'adjuncts/*/lib adjuncts/*/org/kohsuke',
  exchange: '/owa/auth/*/themes /owa/prem',
  sharepoint: '_layouts/*/init.js _layouts/*/images',
};
