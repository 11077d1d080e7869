/** The words of callouts, in English, German, French, Italian, Spanish, Polish, Russian and Chinese. */

/** Latin and Cyrillic letters. Spelt out, since a Unicode property that ignores case is slow to compile. */
const LETTER = '[a-zà-öù-žа-яё]';

const isSign = (word: string): boolean => /[\p{sc=Han}↧⌴⌵]/u.test(word);

/** Alternatives, of which those in an alphabet must end their word. A `~` stands for any ending. */
function words(...lists: string[]): string {
  const all = lists
    .flatMap((list) => list.split(','))
    .map((word) => word.replaceAll('~', `${LETTER}*`))
    .sort((a, b) => b.length - a.length);
  const spelt = `(?:${all.filter((word) => !isSign(word)).join('|')})(?!${LETTER})\\.?`;
  return `(?:${[spelt, ...all.filter(isSign)].join('|')})`;
}

/** What each kind of word says of a feature. Where two could match, the earlier kind has it. */
export const KEYWORDS = {
  through: words(
    'thru,thru all,through,through all,throughout,thro,durch,durch alles,durchgehend,durchgangs~',
    'd[ée]bouchant~,[àa] travers tout,traversant~,passant[ei],pasante~,por todo,przelot~,na wylot',
    'сквоз~,насквозь,(?:完全)?贯[穿通]孔?,通孔?,穿透',
  ),
  far: words(
    'far ?side,(?:on |from )?(?:the )?(?:reverse|back|rear|opposite|other)(?: side| face)?,underside,from below,f/s',
    'r[üu]ckseit~,gegenseite,von hinten,c[ôo]t[ée] oppos[ée],lato opposto,lado opuesto,z drugiej strony',
    'с обратной стороны,с другой стороны,背面,反面,远端,远侧',
  ),
  near: words('near ?side,this side,n/s,vorderseit~,正面,近端,近侧'),
  both: words(
    '(?:on |from |at )?(?:both|each|either) (?:side|end|face)s?,beidseit~,des deux c[ôo]t[ée]s,ambo i lati',
    'ambos lados,obustronn~,с двух сторон,с обеих сторон,两端面?,两[侧面],双面',
  ),
  counterbore: words(
    "⌴,c['’/-]? ?bore~,counter[ -]?bor~,cb,spot[ -]?face~,s['’/]?face,sf,flachsenk~,zylindersenk~,DIN ?974(?:-\\d)?",
    'lamage,lamatura,abocardado,pogłębienie walcowe,цеков~,锪平,柱形沉头孔?',
  ),
  countersink: words(
    "⌵,c['’/-]? ?sink~,c['’]?sk,c['’]?sunk,counter[ -]?s[iu]nk~,kegelsenk~,DIN ?74(?:-\\d)?,frais(?:ure|age|[ée]e?)",
    'svasat~,avellan~,pogłębienie stożkowe,зенк~,锥形沉头孔?,埋头孔?',
  ),
  /** Either of the two: an angle tells which. */
  sinking: words('senkung,pogłębieni~,沉头?孔,沉头'),
  depth: words('↧,depth,tiefe,prof,profond~,profundidad,gł,głęb~,глуб~,гл,[孔螺纹]*深度?'),
  /** It may stand before its number or after. */
  deep: words('deep,dp,tief'),
  least: words('min,minimum,mind,не менее,最小,至少'),
  most: words('max,maximum,не более,最大'),
  typical: words(
    'typ,typical,all holes,alle bohrungen,все отв~,所有孔,typique,tip,all around,all round,umlaufend,типов~',
  ),
  thickness: words(
    'thk,thick,thickness,dicke?,blechdicke,st[äa]rke,[ée]p,[ée]paisseur,spessore,espesor,grubość,gr,толщ~,[板壁料]?厚度?',
  ),
  chamfer: words('chamfer~,chamf,cham,fasen?,chanfrein~,smuss[oi],chafl[aá]n,faz[ay],фас[ко]~,倒角'),
  radius: words('radius,radii,rad,fillets?,rayon,cong[ée],raggio,radio,promień,радиус~,圆角(?:半径)?,半径'),
  diameter: words('dia,diam,diameter,durchmesser,diam[èe]tre,diametro,średnica,диаметр~,直径'),
  pocket: words(
    'pockets?,slots?,recess~,grooves?,keyways?,keyseat,channel,cut-?outs?,steps?,taschen?,nut,nuten,langloch,poche',
    'rainure,tasca,cava,ranura,cajera,kieszeń,rowek,паз~,карман~,канавк~,[凹键方]?槽,凹坑,型腔',
  ),
  /** The thread that follows is a screw's, which passes through the hole. */
  suit: words('to suit,to fit,for,f[üu]r,pour,per,para,pod,под,用于'),
  clearance: words('clearance,clear,inserts?'),
  wireInsert: words('helicoil~,heli-coil,sti'),
  pitchCircle: words('pcd,p\\.c\\.d,b\\.?c,bolt circle,lk,tk,lochkreis,teilkreis,分布圆'),
  hole: words('holes?,bohrung~,l[öo]cher,trous?,for[oi],agujeros?,taladros?,otw,otwor~,отв,отверсти~,孔'),
  up: words('up,upwards?,(?:nach )?oben,(?:vers le )?haut,su,arriba,w górę,вверх,向?上'),
  down: words('down,downwards?,(?:nach )?unten,(?:vers le )?bas,giù,abajo,w dół,вниз,向?下'),
  /** They add nothing to the sizes beside them. */
  filler: words(
    'drill~,ream~,bored?,tap,tapped,tapping,thread~,thd,thrd,full,blind,flat bottom~,dowel,pin,nominal~,nom,ref',
    'eq~ ?sp~,equi-?spaced,evenly spaced,imperial,metric,fine,coarse,internal,external,screws?,bolts?,shcs,hex,head',
    'socket,cap,all,and,with,to,of,on,at,in,the,a,is,are,these,mm,deg~,ok,only,see note,press fit,slip fit,fit,bend',
    'mid side,(?:one|both|two|this|first) walls?,next,up to next,a/f,af,across flats,(?:r |radius )?full(?: r| rad~)?',
    'bearing,seat,spherical,overall,square,sq,long,lg,wide,each,eqs,places',
    'gewinde~,kernloch,gebohrt,gerieben,und,mit,taraud~,filet~,per[çc]~,et,avec,rosca~,gwint~,резьб~,на,и,мм,iso',
    '均布,配[作钻铰],螺纹,攻[丝牙],底孔,[钻铰牙销],平底,有效,为,EQS',
  ),
} as const;

export type Keyword = keyof typeof KEYWORDS;

export const PLACES = words(
  'places?,plcs?,pls?,posn?s?,off,holes?,slots,pockets,grooves,keyways,corners,bohrungen,mal,trous,fori,agujeros,otw,otwor~',
  'отв,отверсти~,фас[ко]~,мест~,паза,радиус~,个?孔(?![深↧]),处,个',
);

const anywhere = (source: string): RegExp => new RegExp(`(?:(?<!${LETTER})|(?=[一-鿿]))${source}`, 'iu');

/** A note for all the edges that have no size of their own. */
export const UNSPECIFIED = anywhere(
  words(
    'unless,unspecified,undimensioned,unmarked,not (?:otherwise )?(?:indicated|specified|dimensioned),u\\.?o\\.?s',
    'all (?:[a-z]+ )?(?:edges|fillets|radii|chamfers|corners|rounds),indicated edges,break,deburr~,burrs?,sharp',
    'unbema(?:ß|ss)t~,nicht bema(?:ß|ss)t~,alle (?:kanten|radien|fasen),entgrat~,gratfrei,kanten,non cot[ée]~',
    'sauf,ar[êe]tes,non quotat~,spigoli,no acotad~,aristas,niezwymiarowan~,nieoznaczon~,krawędzie',
    'неуказанн~,кромки,未标?注,其[余他],全部,锐[角边],毛刺',
  ),
);

/** Features that standards let a note stand for, and that models leave out. */
export const CONVENTIONAL = anywhere(
  words(
    'knurl~,r[äa]ndel~,DIN ?(?:82|76|332|509),ISO ?(?:6411|13715),cent(?:re|er) (?:hole|drill)~,zentrier~,freistich',
    'undercut,engrav~,etch~,stamp~,gravur,molet~,podcięcie,nakieł~,рифлени~,центров~,маркир~,клейм~,GB/T ?(?:145|4459)',
    '(?:\\d-)?[AB]\\d[\\d.]*/\\d[\\d.]*,滚花,中心孔,退刀槽,越程槽,刻字,打标',
  ),
);

/** What a text is about when it is not shape: material, finish, tolerances, the paperwork. */
export const SHAPELESS = anywhere(
  words(
    'material~,mat[ée]ri~,mati[èe]re,werkstoff,materiał,материал,steel,stahl,сталь,alumin~,brass,bronze,材料,[棒板]材',
    'finish~,treat~,coat~,paint~,an+odi[sz]~,plated,plating,polish~,harden~,hardness,HRC,HB[SW]?,HV,ground,grind~',
    'surfaces?,faces?,roughness,smooth,Ra,Rz,oberfl~,geh[äa]rtet,h[äa]rte~,покрыти~,шероховат~,表面,处理,硬度,淬火,调质',
    'toleran~,tol,flat,flatness,parallel~,perpendicular~,concentric~,runout,datum,symmetri~,critical,допуск~,откл~,公差,偏差',
    'dimensions,units?,scale,ma(?:ß|ss)stab,[ée]chelle,масштаб,比例,qty,quantity,anzahl,weight,mass,gewicht,数量,重量',
    'sheet \\d+,date,drawn,checked,approved,rev,revision,copyright,licen[sc]~,order,supplier,project,changed,added,moved',
    'grain,direction,top,bottom,front,back,left,right,side,inside,outside,page,laser,water ?jet,print~,part (?:no|name|number)',
    'views?,section,d[ée]tail,ansicht,schnitt,вид,视图,剖面,技术要求,notes?,see,refer,справ~,weld~,glue~,mask~',
  ),
);

/** A word that speaks of shape though no size stands with it. */
export const SHAPING = anywhere(
  words(
    'drill~,ream~,tap,tapped,thread~,gewinde~,taraud~,gwint~,резьб~,螺纹,攻[丝牙],bend,bent,fold,biege~,гиб~,折弯',
    'counter[ -]?(?:s[iu]nk|bor)~,pockets?,slots?,grooves?,keyways?,reliev~,recess~,chamfer~,fillets?,mill,milled,taper~,draft,emboss~,louv~,spline~,hollow,cavity,notch,relief',
  ),
);

/** Flat stock, whose one size is its thickness. */
export const STOCK = anywhere(
  words(
    'sheet,plate,plywood,mdf,acryl~,plexi~,pmma,laser ?cut,~blech,t[ôo]le,lamiera,chapa,blacha,лист,[钢铝铜]板,板材,钣金',
  ),
);

/** With these, a thickness is a coat's, or that of a blank which is still to be machined. */
export const NOT_THE_PART = anywhere(
  words(
    'coat~,plating,plated,paint~,an+odi[sz]~,layer,film,machin~,mill~,blank,total,plus,schicht~,roh~,покрыти~,заготов~,[镀涂膜层],毛坯',
  ),
);
