// Lower case, with a hyphen for whatever separates the words of a name.

/** Attack tools and vulnerability scanners whose names mean nothing else. They count anywhere in a user agent. */
export const ATTACK_TOOLS = `
  sqlmap sqlninja havij jsql-injection nosqlmap bsqlbf sql-power-injector commix tplmap sstimap fimap dotdotpwn
  xsstrike xsser dalfox crlfuzz nikto w3af skipfish arachni uniscan golismero whatweb wafw00f wprecon wpscan
  joomscan droopescan cmsmap cmseek dirbuster gobuster feroxbuster dirsearch wfuzz ffuf fuzz-faster-u-fool
  nmap-scripting-engine nmap-nse masscan zgrab zmeu morfeus-fucking-scanner muieblackcat jorgee jaeles nettacker
  metasploit openvas greenbone nessus acunetix netsparker invicti appscan webinspect appspider nexpose qualysguard
  qualys-was n-stalker nstealth netsparkercloud webvulnscan webshag grendel-scan owasp-zap zaproxy burpsuite
  burp-suite burpcollaborator detectify probely tsunamisecurityscanner nuclei-open-source l9explore l9tcpid
`;

/** Names that are also words, phones or apps. They count only as the whole user agent, with or without a version. */
export const AMBIGUOUS_TOOLS = 'nmap nuclei fscan afrog ghauri wapiti dirb arjun pangolin absinthe brutus paros';

/** Surveys of the whole internet. They look without attacking, and some operators want to be seen by them. */
export const SURVEYS = `
  censysinspect internetmeasurement netsystemsresearch l9scan leakix odin-scanner modatscanner criminalip
  projectdiscovery expanse-a-palo-alto
`;
