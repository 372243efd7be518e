// Programs, graded by how unlike an ordinary word or label the name is. The more ordinary, the more must surround it.

/** Run with no arguments to prove that commands run, and no label for anything else. */
export const PROBES = `
  whoami ifconfig ipconfig systeminfo netstat tasklist printenv getent lsb_release hostnamectl lscpu lsblk lsmod lsof
  lspci lsusb dmesg iwconfig driverquery gpresult qwinsta getmac nltest
`;

/** No language has these words. */
export const TOOLS = `
  sh zsh ksh csh tcsh rbash mksh pdksh yash busybox toybox pwsh powershell powershell_ise cmd wsl tclsh wget curl
  lwp-download lwp-request lwp-dump lwp-mirror aria2c w3m nc ncat netcat socat cryptcat telnet tftp ncftp lftp scp
  sftp ssh sshpass ssh-keygen ssh-keyscan ssh-agent sshfs rsync rsh rlogin rexec rcp smbclient rpcclient nslookup
  traceroute traceroute6 tracepath tracert ping6 fping hping3 arping nmap nping masscan tcpdump tshark whois iptables
  ip6tables iptables-save nft ufw ethtool nmcli openssl gpg sendmail mailx mailq ldapsearch snmpwalk ls pwd mkdir
  rmdir rm mv cp chmod chown chgrp chattr lsattr chroot chsh chfn chpasswd mkfifo mknod mktemp mkfs umount umask
  ulimit unlink readlink realpath dirname basename setfacl getfacl setcap getcap fdisk losetup blkid grep egrep fgrep
  zipgrep pgrep awk gawk mawk nawk sed xargs uniq printf xxd hexdump base32 base64 basenc uuencode uudecode iconv
  csplit shuf lesspipe sdiff diff3 vimdiff md5sum sha1sum sha256sum sha512sum cksum gunzip bunzip2 bzip2 unxz unlzma
  unlz4 unzstd zstdmt unrar unzip uncompress pigz unpigz bsdtar cpio 7za 7zr 7zx sudo sudoedit doas pkexec runuser
  visudo vipw vigr useradd userdel usermod adduser deluser addgroup groupadd groupdel groupmod passwd gpasswd htpasswd
  htdigest newgrp capsh nsenter unshare setarch setsid nohup stdbuf ionice taskset chrt renice killall pkill pidof
  pstree htop vmstat iostat strace ltrace gdb ldd ldconfig objdump readelf crontab anacron systemctl journalctl
  timedatectl loginctl busctl sysctl modprobe insmod rmmod telinit poweroff run-parts start-stop-daemon
  update-alternatives setenforce getenforce logrotate logsave rlwrap tmux xterm stty apt-get apt-cache dpkg dnf zypper
  pacman pip3 easy_install cpan npx kubectl gcc g++ c89 c99 nasm javac jshell jrunscript jjs irb python2 python3 perl5
  php-cgi luajit rscript mysqldump mysqladmin mysqlshow psql pg_dump sqlite3 redis-cli mongosh mongodump whereis
  whatis unalias unset setenv unsetenv typeset shopt compgen pushd popd coproc getopts mapfile readarray osascript
  launchctl dscl sw_vers xdg-open rvim nvim certutil certreq bitsadmin mshta rundll32 regsvr32 regasm regsvcs regedit
  regini installutil msbuild msiexec cscript wscript wmic winrm winrs schtasks taskkill netsh nbtstat pathping net1
  icacls cacls takeown attrib xcopy robocopy findstr forfiles fsutil diskpart diskshadow vssadmin wbadmin bcdedit
  wevtutil ntdsutil esentutl cmdkey runas psexec procdump dsquery dsget dsadd csvde ldifde dnscmd gpupdate secedit
  auditpol makecab extrac32 cmstp odbcconf pcalua mavinject msdt conhost wuauclt pktmon setx mklink chdir subst doskey
  ftype chkdsk sqlcmd logoff iex iwr irm icm gci gwmi saps ipmo uname lastlog lastlogin hostid quser aptitude debconf
  debootstrap rpmdb rpmquery rpmverify flatpak nix-shell pkg_add pkg_info opkg pipx cpanm rustc gccgo gfortran tcc
  cmake automake autoconf ccache lldb valgrind bpftrace perlbug pydoc pyenv rbenv erb ghci guile runghc kubeadm
  kubelet crictl ctr runc podman nerdctl lxc virsh cscli fail2ban-client auditctl ausearch semanage setsebool chcon
  runcon restorecon chage pwck grpck pwconv chgpasswd newusers faillock faillog getty agetty sulogin ksu atq atrm
  incrontab inotifywait watchgnupg swapon swapoff mkswap fsck e2fsck debugfs dumpe2fs tune2fs sfdisk cfdisk wipefs
  dmsetup cryptsetup lvdisplay pvdisplay vgdisplay fusermount findmnt mountpoint showmount dmidecode lshw lsns lslocks
  lslogins lsipc ipcs nproc getconf localedef pmap pwdx prlimit setpriv fuser slabtop iotop iftop atop btop mpstat
  pidstat tcptraceroute mtr ifup ifdown dhclient brctl ipset ebtables arptables resolvectl rpcinfo nbtscan snmpget
  ngrep tcpflow dumpcap hping stunnel proxychains autossh mosh ngrok rclone elinks links2 httpie lftpget ftpwho atftp
  rlogind telnetd sshd mkpasswd keytool gpg2 gpgv certbot hashcat sha224sum sha384sum b2sum dos2unix unix2dos unexpand
  numfmt tsort pathchk ptx colrm envsubst gettext msgfmt xmllint xsltproc pdflatex xelatex lualatex ghostscript
  mogrify exiftool ffprobe troff nroff groff zsoelim mlocate updatedb apropos rcs rview mcedit rnano ncdu zipinfo
  zipnote zipsplit zipcloak funzip unarj unace cabextract gzexe znew zforce lzop lzip plzip pbzip2 pxz xzdec lzmadec
  lzmainfo bzip2recover bcdboot bootcfg bootrec chkntfs cleanmgr defrag dism diskperf dispdiag eventcreate eventvwr
  fltmc ktpass klist ksetup lodctr logman makecert manage-bde mofcomp mountvol mstsc msinfo32 netdom openfiles pnputil
  powercfg qprocess rasdial reagentc relog repadmin rpcping rwinsta sdbinst setspn sfc sigverif sysprep taskmgr
  tracerpt tscon tsdiscon tskill typeperf tzutil verclsid w32tm waitfor wecutil winget winmgmt wusa wsreset xwizard
  ieexec infdefaultinstall presentationhost pcwrun rasautou runonce scriptrunner syncappvpublishingserver ttdinject
  desktopimgdownldr diantz ilasm csc vbc jsc msdeploy mpcmdrun addinutil appinstaller aspnet_compiler atbroker certoc
  cmdl32 configsecuritypolicy dfsvc dnx dotnet dsacls dsmod dsrm gpscript ie4uinit msconfig printbrm
  register-cimprovider runscripthelper sqlps tttracer wab wlrmdr wmiprvse
`;

/** Tools that people also write about, or whose names abbreviate something else: `ssh keys`, `nc state`. */
export const TOPICS = `
  ssh curl sed nft nc cp rm cmd wsl powershell pacman kubectl openssl nmap tmux base64 gpg rsync sftp telnet whois dnf
  gcc cmake dotnet podman aptitude unzip unlink unset uncompress defrag logoff ngrok flatpak python2 python3 irm icm
  csc sfc ctr mtr erb atop
`;

/** Suites whose programs share the first part of their name, and the compressors' versions of the text tools. */
export const SUITES = `
  (?:ansible|chef|puppet|salt|docker|podman|lxc|git|systemd|dpkg|apt|yum|aa|grub2?|ssh|xdg|dbus|virt|iptables)-[a-z-]+
  (?:mkfs|fsck|mount)\\.(?:ext[234]|xfs|vfat|ntfs|nfs|cifs|btrfs) pg_(?:ctl|dumpall|restore|basebackup)
  (?:z|bz|xz|lz|lz4|zstd)(?:cat|[ef]?grep|less|more|diff|cmp)
  (?:python|pypy|perl|ruby|php|lua|gcc|clang|pip|ksh|zsh|tclsh|nc)[-.]?(?:\\d[\\d.]*|openbsd|traditional)
`;

/** Ordinary words that are also the first thing an attacker tries. */
export const FAVOURITES = `
  id cat echo ping sleep dir bash eval exec env ps touch kill hostname uptime reboot shutdown expr dig ver cd
`;

/** Ordinary words, abbreviations and the names of products, which people list and search for. */
export const WORDS = `
  7z ab alias ansible apt apk ar arch arp ash assoc at axel batch bc break builtin bundle bzip cal calc call cargo cc
  chef clang clear cls cmp column comm command composer compress copy cron cut dash date dc dd declare del df diff
  docker du ed emacs erase ex exit expand expect explorer export fc fetch file find finger fish flock fmt fold free
  ftp gem git go groups gzip halt hash hd head history host install ip java jobs join jq last less link links ln
  locate logger login logname look lua lynx lz4 lzma mail make man md more mount move mutt mysql nano net nice nl node
  nodejs notepad npm od open parallel paste patch perl php pico pip pr print python query rar rd read reg ren rename
  rev route rpm ruby sc screen script seq service set shred snap sort source split ss start stat strings su tac tail
  tar tee test time timeout top tr trap tree truncate tty type users vi view vim w wait watch wc where which who xz
  yarn yes yum zip zstd gc gcm gi gl gm gp gps gsv gv ii ni ri sal sl sls sv spps cipher puppet helm conda deno
`;

/** These run the command that follows them. */
export const LAUNCHERS = `
  sudo doas env time nice nohup timeout command builtin exec eval busybox xargs watch strace ltrace setsid stdbuf
  coproc start call do then else if while until !
`;

/** A cmdlet is one of these verbs, a hyphen and a noun. Routes and action names are built the same way. */
export const CMDLET_VERBS = `
  add clear compress connect convert convertfrom convertto copy disable enable enter expand export foreach format get
  import install invoke move new out read register remove rename resolve restart select send set start stop test
  unblock uninstall unregister wait where write
`;

/** Nouns that only PowerShell puts after those verbs. */
export const CMDLET_NOUNS = `
  expression webrequest restmethod childitem itemproperty wmiobject wmimethod ciminstance cimmethod executionpolicy
  mppreference bitstransfer pssession psdrive pssnapin psremoting psbreakpoint securestring netconnection
  netipaddress netfirewallrule nettcpconnection localuser localgroupmember aduser adcomputer scheduledtask
  computerinfo winevent eventlog dnsname clixml mailmessage mimikatz shellcode hotfix
`;

/** Cmdlets whose noun is an ordinary word. They count when capitalised, which a route is not. */
export const CMDLETS = `
  get-content get-process get-service get-item get-command get-location get-acl get-credential get-variable get-module
  get-history get-host get-alias get-clipboard set-content set-item set-location set-acl set-alias set-variable
  set-service add-content add-type clear-content clear-history copy-item move-item remove-item rename-item new-item
  new-object new-service new-alias start-process start-sleep start-job start-service stop-process stop-service
  stop-computer restart-computer restart-service invoke-command invoke-item invoke-history import-module
  install-module out-file out-string write-host write-output test-path test-connection select-string select-object
  where-object foreach-object expand-archive compress-archive export-csv convertto-json unblock-file
`;
