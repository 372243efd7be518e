export const CATEGORY_DESCRIPTIONS = {
  search: 'Search engines, and their checks of advertisers.',
  ai_training: 'Crawlers that gather text to train models.',
  ai_search: 'AI search indexes, and assistants that fetch a page for their user.',
  seo: 'Backlink, ranking and marketing crawlers.',
  previews: 'Link previews in chats and social networks.',
  monitors: 'Uptime and performance checks.',
  feeds: 'Feed readers and podcast apps.',
  archives: 'Web archives and libraries.',
  other: 'Anything else that calls itself a bot, a crawler or a spider.',
} as const;

export type Category = keyof typeof CATEGORY_DESCRIPTIONS;
export const CATEGORIES = Object.keys(CATEGORY_DESCRIPTIONS) as readonly Category[];

// A name matches whole words in any case, and a hyphen stands for whatever separates them. Apps put their own name
// into their built-in browser's user agent, so a name that is also an app's has `^`: it counts only at the start.
export const CRAWLER_NAMES: Readonly<Record<Exclude<Category, 'other'>, string>> = {
  search: `
    Googlebot Storebot-Google Google-InspectionTool AdsBot-Google Mediapartners-Google Google-Site-Verification
    Google-Read-Aloud APIs-Google bingbot msnbot adidxbot Applebot DuckDuckBot DuckDuckGo-Favicons-Bot Yahoo-Slurp
    YandexBot YandexImages YandexMobileBot YandexVideo YandexMedia YandexFavicons YandexWebmaster YandexNews
    YandexAccessibilityBot YandexRenderResourcesBot YandexDirect YandexMetrika Baiduspider Sogou-web-spider
    Sogou-inst-spider 360Spider HaosouSpider YisouSpider Sosospider YoudaoBot PetalBot SeznamBot Yeti Daumoa coccocbot
    Qwantbot Qwantify MojeekBot Exabot Mail.RU_Bot Kagibot Bravebot search.marginalia.nu StractBot Mwmbl yacybot
    SeekportBot Gigabot Teoma Cliqzbot Neevabot Y!J AlexandriaOrgBot Yepbot IbouBot`,
  ai_training: `
    GPTBot ClaudeBot anthropic-ai Claude-Web CCBot Bytespider TikTokSpider GoogleOther Google-CloudVertexBot
    Meta-ExternalAgent FacebookBot Amazonbot cohere-ai cohere-training-data-crawler AI2Bot Diffbot omgili omgilibot
    Webzio-Extended ImagesiftBot img2dataset PanguBot Timpibot DeepSeekBot ICC-Crawler Kangaroo-Bot
    VelenPublicWebCrawler FriendlyCrawler Cotoyogi SBIntuitionsBot Brightbot ChatGLM-Spider`,
  ai_search: `
    OAI-SearchBot ChatGPT-User Claude-SearchBot Claude-User PerplexityBot Perplexity-User DuckAssistBot
    Meta-ExternalFetcher Meta-WebIndexer MistralAI-User YouBot PhindBot Andibot iaskspider Gemini-Deep-Research
    Google-NotebookLM Google-Agent GoogleAgent-Mariner Amzn-SearchBot Amzn-User LinerBot TavilyBot FirecrawlAgent`,
  seo: `
    AhrefsBot AhrefsSiteAudit SemrushBot SiteAuditBot SplitSignalBot MJ12bot DotBot rogerbot BLEXBot DataForSeoBot
    serpstatbot SEOkicks SeobilityBot Screaming-Frog Sitebulb Barkrowler MegaIndex linkdexbot SISTRIX
    SearchmetricsBot SERankingBacklinksBot Botify OnCrawl deepcrawl JetOctopus Siteimprove spbot LinkpadBot
    BacklinkCrawler Cocolyzebot woorankreview RyteBot AudistoBot Audisto-Crawler ZoominfoBot AwarioBot AwarioSmartBot
    magpie-crawler trendictionbot Dataprovider.com SeoSiteCheckup BrightEdge-Crawler`,
  previews: `
    facebookexternalhit facebookcatalog Facebot Twitterbot LinkedInBot Slackbot Slack-ImgProxy Discordbot TelegramBot
    ^WhatsApp Pinterestbot redditbot SkypeUriPreview MicrosoftPreview BingPreview Embedly Iframely vkShare ^Mastodon
    ^Pleroma ^Akkoma ^Misskey ^Friendica ^Synapse Cardyb Mattermost-Bot Snap-URL-Preview kakaotalk-scrap
    line-poker GoogleImageProxy Google-PageRenderer YahooMailProxy bitlybot FlipboardProxy Quora-Link-Preview
    Discourse-Forum-Onebox github-camo`,
  monitors: `
    UptimeRobot Pingdom PingdomPageSpeed PingdomTMS StatusCake Site24x7 Better-Uptime-Bot Better-Stack Uptime-Kuma
    updown.io Checkly DatadogSynthetics Datadog-Synthetics Datadog-Agent NewRelicPinger NewRelicSynthetics
    HetrixTools FreshpingBot NodePing Uptimia uptrends OhDear Cronitor SentryUptimeBot GoogleStackdriverMonitoring
    GoogleHC ELB-HealthChecker Amazon-Route53-Health-Check-Service kube-probe Consul-Health-Check Cloudflare-Healthchecks
    Cloudflare-Traffic-Manager Blackbox-Exporter ^Prometheus ^Zabbix check_http monitoring-plugins ^Monit ^Gatus
    jetmon Chrome-Lighthouse GTmetrix PTST RuxitSynthetic Catchpoint`,
  feeds: `
    Feedly FeedlyBot FeedFetcher-Google FeedBurner Feedbin Inoreader NewsBlur theoldreader.com Tiny-Tiny-RSS FreshRSS
    Miniflux NetNewsWire Netvibes Bloglovin BazQux Feedspot Superfeedr CommaFeed Newsboat Newsbeuter Liferea Akregator
    SimplePie UniversalFeedParser ^feedparser rss2email NextCloud-News Feeder.co FeedValidator Blogtrottr ^Reeder
    ^Overcast PocketCasts Pocket-Casts AntennaPod PodcastAddict ^iTMS gPodder`,
  archives: `
    archive.org_bot ia_archiver Archive-It special_archiver heritrix ArchiveBot ArchiveTeam ArchiveBox
    Arquivo-web-crawler bnf.fr_bot bl.uk_lddc_bot Browsertrix MirrorWebCrawler Nicecrawler`,
};

/** Libraries and command-line clients. Honest scripts use them as much as bots do. */
export const TOOL_NAMES = `
  python-requests python-httpx python-urllib aiohttp Go-http-client curl libcurl Wget ^Java Java-http-client
  Apache-HttpClient ^PHP GuzzleHttp node-fetch ^node undici axios Scrapy colly libwww-perl ^Ruby ^Faraday HTTPie
  reqwest WindowsPowerShell HeadlessChrome PhantomJS`;
