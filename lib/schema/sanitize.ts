// What the sanitizer knows about HTML. scripts/generate makes the addon's tables from this.

function words(text: string): readonly string[] {
  return text.trim().split(/\s+/);
}

/** Tags by how a browser nests them. Any tag that is not here nests like `span`. */
export const tagsByRole = {
  phrasing: [],
  link: ['a'],
  void: words('area br img input source track wbr'),
  ruby: ['ruby'],
  rubyPart: words('rb rp rt rtc'),
  block: words(`address article aside blockquote center details dialog div fieldset figcaption
    figure footer header hgroup main nav pre search section summary`),
  paragraph: ['p'],
  heading: words('h1 h2 h3 h4 h5 h6'),
  rule: ['hr'],
  list: words('dir menu ol ul'),
  item: ['li'],
  termList: ['dl'],
  term: words('dd dt'),
  table: ['table'],
  caption: ['caption'],
  columnGroup: ['colgroup'],
  column: ['col'],
  rowGroup: words('tbody tfoot thead'),
  row: ['tr'],
  cell: words('td th'),
  /** These change how a browser reads what follows, load or run something, or act on the page. */
  refused: words(`applet base basefont bgsound body button datalist embed fencedframe form frame
    frameset head html iframe image isindex keygen link listing marquee math menuitem meta nobr
    noembed noframes noscript object optgroup option param plaintext portal script select
    selectedcontent slot style svg template textarea title xmp`),
} as const satisfies Record<string, readonly string[]>;

/** Attributes by what their value is. Any attribute that is not here holds text. */
export const attributesByRole = {
  text: [],
  id: words('id name'),
  idList: words(`aria-activedescendant aria-controls aria-describedby aria-details aria-errormessage
    aria-flowto aria-labelledby aria-owns for headers itemref list`),
  link: words('href usemap'),
  citation: words('cite itemid longdesc'),
  image: words('background dynsrc lowsrc poster src'),
  imageList: words('imagesrcset srcset'),
  /** So is every name that starts with `on`. */
  refused: words(`action archive attributionsrc classid codebase command commandfor data form
    formaction http-equiv interestfor is manifest ping popovertarget srcdoc style xmlns`),
} as const satisfies Record<string, readonly string[]>;

/** The tags that are kept. */
export const allowedTags: readonly string[] = words(`a b blockquote br code dd del details div dl dt
  em h1 h2 h3 h4 h5 h6 hr i img input ins kbd li mark ol p picture pre q rp rt ruby s samp section
  source span strike strong sub summary sup table tbody td tfoot th thead tr tt ul var`);

const aria = words('aria-describedby aria-label aria-labelledby');

/** The attributes that are kept, by tag; those under `*` are kept on every tag. */
export const allowedAttributes: Readonly<Record<string, readonly string[]>> = {
  '*': words(`abbr align alt axis border cellpadding cellspacing char charoff checked clear color
    colspan compact datetime dir frame headers height hreflang hspace id itemprop lang media name
    noshade nowrap open rev rowspan rules scope size span start summary title valign value width`),
  a: [...aria, 'href'],
  blockquote: ['cite'],
  del: ['cite'],
  div: words('itemscope itemtype'),
  dl: aria,
  img: [...aria, 'longdesc', 'src'],
  ins: ['cite'],
  ol: aria,
  q: ['cite'],
  source: ['srcset'],
  summary: aria,
  table: aria,
  ul: aria,
};

/** URL schemes: those for any URL, those for links only, and those that cannot be allowed. */
export const schemes = {
  web: words('http https'),
  link: words('irc ircs mailto xmpp'),
  refused: words('data javascript vbscript'),
} as const satisfies Record<string, readonly string[]>;

/** No tag, attribute or scheme with a longer name can be allowed. */
export const longestName = 64;
