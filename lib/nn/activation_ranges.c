/* Made by tools/nn/calibrate. */
#include "nn/activation_ranges.h"

/* clang-format off */
/* From 270 inputs. */
static const struct sc_quantization palm[] = {
	{ -128, 0.0039216f, "aaa" },
	{ 7, 0.058444f, "fifaifhhfihbeefjahehdngfddfahdib" },
	{ -31, 0.073651f, "dloalhblinocpfjqaklkfqijggjdlfke" },
	{ -4, 0.45047f, "jiofmfclfoliphhoehkkjnmiiegakblb" },
	{ 23, 0.22133f, "nlqoqlmclhqhllphmjkmkklhpgbaibbg" },
	{ -48, 0.24145f, "mqqmqnpblkqiokqqjmoojlqjngaclgik" },
	{ -1, 0.61887f, "fhldliichfocidjiejideilkieadcgee" },
	{ 21, 0.14745f, "phljdijhemmkmihnlgkijldjiicalhfj" },
	{ -43, 0.078160f, "gmieciibhelbgigeccffelchcfbbacdg" },
	{ -7, 0.44118f, "fhcbghgcedhdfgggdccgcjdgdfaedahg" },
	{ 10, 0.12823f, "ckheicgkldmfeifjcfigkebmfikhfafj" },
	{ -50, 0.081000f, "dkjdhggijgkdhiehcbghedagcfdddaaf" },
	{ 7, 0.42613f, "bhhcfeecececbicfdcedccbfbecfbabd" },
	{ 22, 0.079076f, "bjfeddccdeggaheleaejgfacbgebabck" },
	{ -51, 0.93939f, "qqqqqqqqoqqqqqqqqqqqqqqqmqqqoqah" },
	{ 3, 1.0330f, "ffhkhbhfefjeelffefhfheihedhegeac" },
	{ 4, 0.15324f, "ecljhlafggljficcejjhjgkeidmjbeffolmnmpqoonfjpqnoninmojpknlnpinkm" },
	{ -63, 0.23678f, "joomqmmkllnjkmlqllnolkonhlmlhiaj" },
	{ -44, 0.30466f, "peqklqglilklkmqaiolkkiqjknokjgkiqqqqqqqqqqlkqqqqqqqmqpqqqqqqoqql" },
	{ 2, 0.70283f, "kdkgjhgichfjijjbeihgfhkhfjgieafdkigfjlilkhihmnjkhkhjkjlgkmkkjjii" },
	{ 11, 0.15124f, "fhmkckffhakienkhekjckcdejgmgddiimljngfmjijlgkjjijggikiinkhlmhnhi" },
	{ -60, 0.11994f, "fdhgdkgdgjfgfhjaclfafffefhkhgbegjkmanhokkkhjqlkjkmjmlgjgligmfllf" },
	{ 1, 0.48742f, "bbfebfccegcdddfcdgddeaeecfcgbebcffeiiegfeffeicedggdedbedhhfeghhc" },
	{ 22, 0.11237f, "ffggfgjfiaigbkjhdejfjfedihjlagffmfjcgeheghjejhhgigfjikklhfhhemgi" },
	{ -68, 0.14915f, "jggfilhdjmjipilghjidijjohjkqkacdliimnlmjlnihnjjklliimikgljjnjmnq" },
	{ -1, 0.66305f, "jheiihggiigfmgigefebjgfiegijifegkdhaiijfighhdgfjhhgjhgeghfegfghi" },
	{ 16, 0.11050f, "deieghfajhibkjcldeigldeofhhjchgkmfjjfcfeahhfhhideddjgjhmgdfieiik" },
	{ -46, 0.12921f, "iejeilgdhijhniiajfibgggnhkgljfffldjmeohmljhihihfgdeiihhigiklhlhj" },
	{ -4, 1.3676f, "ijpkjkijlkkkkmlkkmjekilqkniljkljqmlokljhlljoknggieajhjjlmkinmnll" },
	{ 15, 0.10937f, "gfjgfehdkejfeieeiffeighkihfefeeiodnjhhgjggieijaafcjhejjkecdgahbl" },
	{ -60, 0.092597f, "hcefghhfhjfgghfaiefagfblfhjflddeichjghhnheheihcggceiiiejdecgagfl" },
	{ 15, 2.9997f, "ljnnoolnlqopmojlnlnkojmqmmoqnkmjplpllqmpjjlnnmaknohkkoknimlnjofl" },
	{ 21, 0.13984f,
	  "feegdcfdhidaemacefhdjffdibhdjeghifjkhecckfacffhbdeeehhefhdbhgjiblkmijomgkgmmjioecpmhhjgi"
	  "ijmiqjmkjkpinnmimjlefdpnokmjmhlijhiqkhni" },
	{ -72, 0.087798f, "icefgjhghifgghfaiefagfblfijeldeehcijgihngeheihcggceiiiejdecgahfl" },
	{ -50, 0.13126f,
	  "fhihfaifgcgfbkeeeedcighfkchbmihfjdhjgheiqfgdfhckgeegighggdghbjjeqlompqjcphpnpinheqpkfjjl"
	  "imlmqpqhlmqkqqqlolnliqqqqnpnojnlpnqqmjqp" },
	{ 3, 1.0647f,
	  "lkkljonjlqklkklinhmjljjlmklgnmhkkimljgilkljmkmnoiikimlijjhknkkkjpmmnnpnkmjojmkqlanngjkij"
	  "kllkqpmlkkojpmpgnjmjhnpppimmllmjqompllml" },
	{ 17, 0.18351f,
	  "fhlefehgihggekkghfeefhiofhlgjgigmbmigjbhohgahgbbfkhggeffdhffglghmmlknmkehihnlemknkngjljm"
	  "nghmmjojlkminnokdmkkikpikjhaknlknlojjjii" },
	{ -62, 0.15242f,
	  "kdjhgcllddgifhjfglhcifiicjihmikgjjllemehoalbelcelcifiihgmfiegljdfnknimmikpjoimqjgmflnpll"
	  "lgnmolqckoqjloqpenmknpqfqimbkjnoolnlnhkk" },
	{ 1, 1.8559f,
	  "nqmjokomkqknnpqplmnhommllnnmmonmppnnppmmljknoqojnnmlolnlolmlnpohpqoppomlomhppoplhjmpnnop"
	  "lomokonioopkpqoplqnkqqlmqjnaklnqqqlpqijj" },
	{ 28, 0.12925f,
	  "gddgcgdegifgcihbdfgbldchdkidmihckcikcfbckgdcifaafelehddceaffafmeehimiceeeifcchfkjinehjid"
	  "hfielbkcgmiejhokcgkeofiefhhadigahgeebfjf" },
	{ -58, 0.13546f,
	  "jggghjdhecbggikhjilgikhidilfnkhelgjhhfglkeiafngfmdjbilgfifjeekiglnnkdghihlpchllijiejkomm"
	  "ilkkqfmggmohjbqlnjpimjpoknmjelkelmiieilf" },
	{ 4, 1.0542f,
	  "iljminlgjnjkinmiilkkhlgnbkjgjlhllbilloingliclnielhlhljhihmjjfkhhiolmfgiiknlkgikhihjkkooj"
	  "klpklkkjllogkfnlnkjjnekmjknkcmhcfkggaihd" },
	{ 43, 0.21975f,
	  "kfnijnflolnhhqiilhjdlmiqfjjoimioqiklgkgkqjlaikhhliigimghmljldikmliqgghgjcjmhjgmhlmkjhljj"
	  "lkkiiinjhqkaqjjmkhmhlhkohnkhgkgdmljhjjkk" },
	{ -53, 0.13564f,
	  "qhifmliniddhkkkbljgmkkmjikmfkohifqjigkimmeighlhikjfhkkjgkikiljihqjoiokjmdliljhlfmmmlimdl"
	  "hoogjknhhqhapojqngmihnklmpjklmnqononiikk" },
	{ 6, 2.2053f,
	  "qpnqqqlqppooqqoqpqqpqoqpppqqqqpmqqnpoqoqmlmqpqppqqploqqomnpqqpqpqqqqqnoqnnqqpnpppoqqlqnn"
	  "oqqmoqpnoqqaqpoqqpnpqqqqqqqqqqqqqppqpmpn" },
	{ 39, 0.25000f,
	  "jljlhjhlojjhjnlojjmkonlmlllnjkijlqljlnhpnjlflghmlngnmlkjojlnmkmgkgnhmiamfloikjlnnloeilil"
	  "jopillkjhklclqhmphjiimnqoofljloamokmjqjj" },
	{ -54, 0.12768f,
	  "qngfldpoighqjkqinqnqmmnkikieliinkdkimoinkjkhhngjonkjkklgljlplgmikqmnpjaqqnpkqnkjhmmdikjh"
	  "fplqolqiokmnmnmgqonqlnqolqfokmnamompqiil" },
	{ -4, 2.2307f,
	  "qqnppnqpoqlqmmqnqqqppopoqojlpmmolinoqqqpglmhqqqpqqqoqpqlpqqqpqplnqmqqlbqqlqnqqmlqlpkqqqm"
	  "kqoqmoppqpopkqpmqqqqlqqpqplqooqamnmqqlpp" },
	{ 9, 0.23365f,
	  "kgffehfefijiodjggidfhiefbihgjlmdifcgbjkkfbedjeglkgeiijfedgciflhgfhbkbidilmmdohgjgeefgidi"
	  "dlhjfbfgljdgabfeigdiokldjefmegjfkkcieilghgjgflqijffemeieigjihegjiehhonhjiiljdmgekfkhnjig"
	  "jjmlmjojgelfekfkoeilhglegkhgifihfiifeiddhjkifihkkfhgfhfdfimjhhjenbiiihifgkggqjde" },
	{ -65, 0.12037f,
	  "qojilepokmiqjkqioqnqmmnkkkiflijnkekimoinkjkhjnhjooljkklgljlpllmikqmnpjaqqnpkqnkknlmdkllh"
	  "fplqolqiokmnmnmhqonqlnqpmqfoknnamompqijp" },
	{ -52, 0.23617f,
	  "niihknhdhmfqkfmnomghnekfcfhjjglakkikdjilienehhcppjfgkjhfmiegmokfnkhnenlqonpfqjjpiafqjlnk"
	  "fpflddhklmggbjhhkqlmmqngkhemljqhjmbkgmmfkiligpqkmqhhpckjpilqggiqqpqqoqqllfoqgojjnhqkjlhj"
	  "llqnqmqqqhnhenqnqklojnfhpnjqkhjgqllijkfqpnqqikmnmqjinqhmakipjklmopolikqigqniqkgf" },
	{ -1, 1.1472f,
	  "mikmopknjojnohnmlonhplioklllkplilnklinmpnhndomjmklglkofdilimnnjpniiqjonmnnmlohmmiffommmg"
	  "jqkoiakikkjlcjkmmnlqmoqmikbqjioipmhjmkkikkmomqojkmldodhkniipleflpmolqnomllnpckgmjjninldj"
	  "lmpjmlmqnhlkmnlmnijqjinkmmjmmiklklkjhhkhkqpokllmlnkeonhgchnqlkhnnmpkogqfhonknlei" },
	{ 43, 0.16056f,
	  "igddcjihfeejgdjeeifiefdemehaihfgflehfghglicgcdhcjehegjfcjhlghhdaedhffefgdfidejbhffjkckbd"
	  "ebdiheeidjcejfdimgfidiiijeffedhheccgdedhgfjbehngfggdfiejdfggnfcgekefngmkchkkbgdhidjhkgck"
	  "ikdhefjkmfjclfkjgebhfiffdeeghmhojghfcdcdhkbcihbgjkeekfhghgjbgegjcflefmgdheighegg" },
	{ -63, 0.27667f,
	  "pqgimoijgmfoqijoocgmmijbaifgjnmcgkjkhjqnlcnjmkakpljlopoomqfjqpqhjkdnjmimgmqninippadoglkn"
	  "gkkqaiqqqpnpclmimojgqpolplkqoomqjhbqmjfjqpomooqqoqpqplqoppqqqqkqqpmlqnqpobqqoqqqqqqqqqqp"
	  "qqlqqqqqqoonolqqqigqhpqnoqqqqlqqnqjqqonkpqjnpqhqqqngqolcbqljopqlkmpqlkonqqqoqmmc" },
	{ -4, 0.87371f,
	  "pkflhmefgjjljgmkigjihjjfgjfiggjeijeihgjkicicjmajjflhjjkjikahlikgemenhjlgaikimkijjiinbmfj"
	  "egfmajjlkmhkdjkemlmpnlikilgihjpmkigjilljjjiiiljjlkfjkhiikjhijnnkkhgioiohjallkjhhhiilpkmj"
	  "hihkgjkilgmfjnjjjaajdiidilihqdlijhehhjifijiggkchiikelfgdgkkhfjkgnkmhiihliljgkgeb" },
	{ 28, 0.16337f,
	  "ehkifmejeghjefmigehehdfhffeeljhlmcfdefdjgaeghlcichjegjeiimlhhhkcemjlbjmkdeheihigiecedhjf"
	  "heiocghjfehkfigdgcldehhfffjcjgjgdfafhedfhbiglddifknfjgffbknigneehdgekhdiggkkidgjjjjkcege"
	  "gignffjjgkcfeddkkefhekkfhgfiffjdhcgekjgfgfjfmgdgiflieidgelfgefgghdejldgdkehfljgi" },
	{ -68, 0.33954f,
	  "qfjjqnomgmlopmppqaploonidikjkqlffgkhghqpqenpmjjqqolinqoqnqhaqqqkqlkqokhofnpqqqonokenpqnq"
	  "jllmoqqnonnkdmllplpoqodpmhkjnlqqnggnnnnjqjnknqqqmopqqomlknqqqqomqiqqqnlqqqqjqkqpqoqqklpp"
	  "ppqqqnqqpoqoqnpqqqnqqpqnoqoqnqiqokpqpqnqqnmkqoqqqqqkjmioaqqqmoqppoqqqhqmoiqoqnqn" },
	{ -3, 1.4470f,
	  "lmjnmnmkjmnmllkmleookjjmmmlmimlijaheffpllkmpjninnjnmnkmlikjmlmmnlpjnlmnlajjqmkjmlljplmko"
	  "imiqjkknnlimcigoljnjkihjljlfjnnnjfjnnllmnhjdkjolijlnnnmlkknnqmjhjimnnggmkmnmmjliiknolfkl"
	  "knkqjkknkjklmjiqkkllqklnllllmqplghinjjflkjqkkommklkklhdjfmqkiknllgmkoekilnllkjlj" },
	{ 37, 0.16446f,
	  "gjkffmhhiflegiggfmmfkigifclghhkjocjbcmkejdgecjiiljiihijfkjminfjijejohgmfcjklffhijdggjhhh"
	  "ekfjfchiifjjhiiiihliijmlikjhekkkgfgghfhhgghfefhjiglklihfjjngjfghgkfnkagjdekkkdjigkehegjg"
	  "nljdhnfifjklfhdidjgimeigefjgigiiihleagkifiedikikcghkghgjhikhfifjjedeiiiicchckmjg" },
	{ -66, 0.18248f,
	  "fieeklkhijdlhglmjekkkglibfghgmhafmhikeomjgkglkikmjljjmmlkoddoimloihollfmjjoldlnkngjhnmkm"
	  "hkjikgoinllcbhilknkjmmdljngfjmonlhgnlikfmmnnmilmlikomjhkkjnmokipmhkmmeppoimijmklnnkonqqm"
	  "mnmilnpnhnnnppkpgonmpkkkjkjoknmnlfkkdmkninfknqmonokjlphldoolnljonfflkeloolohoklk" },
	{ -2, 1.1142f,
	  "nlelinjjilkkkjkmkjknhnjlmghjflhfikkhlelkkhjkjhjnlillikjimkakkmljlliomjkoiilqjkjkjjigmmkj"
	  "fginleklkhiickjkmljkiknoqlfdjkmklghkkhjkjklkjjkkihikjefkijljoifnifijjbnklijjmjlijijljkom"
	  "lhihkknjfjjjkkhmdnkjkiiillikilgjjhkkalgkliggmoknklhjhqfiglmlljoklglmmckjnjkkmhil" },
	{ 37, 0.12584f,
	  "hekjfiefgeihcgijikhjhfjfiefkffildcfhhfedjehjfgihidiggifiildjiflhbjjjjghkhhfdefijdjicegil"
	  "ghfmgbgfehhadlidjdhgdiledhcejehdiceihfekegckedgjgjfhjgegfhcefhiffdgciagifdhghkefjifgejkb"
	  "ifhcfgkidkjiiffjckigejifdjjffjhkdhhfdbjgjihegljiidckcdbhejhimfigckhiibefieidkfgg" },
	{ -74, 0.18989f,
	  "mmgammkijabnldknhllhlmcgllgiemhbkcighjplnapnlgjnkmgjlllmgnicnmopikjoojgfmipknmdnnekmnmjl"
	  "hmmojipmmnkmbghmnmnmmmagookeklnnmlhlmimdknjooekpnokqnklikknnlojpnkoimmnqoonnmmqkpklomoon"
	  "lplmmkonpoolooknmpompllnlnjnimmolfjqkljnloilpqppnillnmgkjqonnmomjkmlnqlolpnhnqoj" },
	{ 0, 0.79124f,
	  "ggbhfegjaifhfffgcchjcglmghdbjgcdbjdmjfghhiigihfhdijckheglgejhigkffclifljhahfhgigiedhggfg"
	  "egggbkhhighjgfcggffifhhjihfachghhhafddhfjighfeihgfbjghckhcgiggjgfggfgfgfeihiedgfhjeghlme"
	  "cgecfhhkgghehheefiheiegfdiafihggdddigeajdhbbhkghgieceicdegihgegidbfcfhfkfihdeggi" },
	{ 14, 0.17132f,
	  "baegfffbeccfbceidddbdefdbdcddddfedcecagdgbfdfdafeacbdbddfeccfcdefddaddcebgecdehgegedfacg"
	  "bddccafcecdfaacedcfhefecfdcdbeedceefdaedceeeebegeedidchadbbfhgfedefffaeddegcdcfefcdbdgeb"
	  "cefcfdefhggedgfddefcefegffgebdbcbcceedddddfbcfddghbcdfacehedfehhgcgcdgdfbfegfddc" },
	{ -90, 0.093371f,
	  "iicbjihgfeckihgjehieiibfihceeidegegbdflikelkiefjhjgfjihiekefkikmehfkkffcielgjkbjjagijjfi"
	  "eijkfhliikgibheijjjjjigdlkgbhhjkiiehjeibkjfklfhljlgokghfggjjhkgmkgkfijjmkljjijmhmhhkiplj"
	  "imiijhlklkkhllhkjmkilhhjhjfjhiilicfogifkikehlnlmjfhhjicggmkjjikjghjhjmhmgnkekoli" },
	{ -57, 0.60128f,
	  "jkkqmoonmhkglnigjlilnnonfmnkkkmlppkmpkklpoqlojlqonpfgflnomamkonnpnononoilmolomqohmmnpeiq"
	  "dngkjkqimjmohilononpnpolmnmikpmpionnliiphpnnkhqpnmgqnhqjojlqqopionpqpholnopqmqppqmpknqpl"
	  "nfpmepoqqplnmqnnmoqhnpppqlnpglknfkkoonoolnqkmpcnppjimpkkoqmjkoqqqmpmlpjpllqnqnmn" },
	{ -3, 1.2714f,
	  "ggfhfgfffggfdhiecggffigecehhdhdgfddgfdigfiffhidhdfggheeghjfegeeegffhfddfeedegefihcfggecf"
	  "fedcfeehghdgbfeffffhgfhgeeeicghfheedebhefedfedfhcgdgfhfedccfmeehggdgdefeefdgcgcgfadcdfda"
	  "edddbeeegdgddgeffdgefdghgfdedidfdefdfdefeefacechfedfeeefdfhgfeeeddhfdfffdbgdfgdd" },
	{ 12, 0.15786f,
	  "ccgdedcebcgddcccfedceefbqbebeedddcdcebedddeeegaecafdcfcfegbcfddedddecagdddcefdeecebbcddd"
	  "cddbgdfceedbefbfefcdcddqgccgefeefcddedgceecfcecddecddafefdecaebededcbdfeddcfecddcegcefee"
	  "dceddcddffecedgeeefgcdedcdcccmcbcdefgedfeeddaeffacdabcddfeqdcddfeefdcdffddddgdde" },
	{ -74, 0.61694f,
	  "jjloolfoklkhkmlclnmllmoklknklmolonkoolnmommjmhmpnonjmdknomaknmlnolommlhlnmokmkppjqlmmemm"
	  "dnjlhgommlkmgcmmiommnmngjllckpmhcknkljlnlokmllnnnmkpmgpjnjlnlnmomonnnjpkkmmonlqnnnolnqpk"
	  "ngommooppmnmknolllpnlonnnjmnjmiokkfgpnlnjnpklpemnnikjljinnojmnopppqknmlnljoqpllo" },
	{ -6, 1.5733f,
	  "ehcffgfgeedhfffddfcffehfgeegdeegegcgghfgiecgfggeggeeegfgeefcgfdedbggcfggdeebcffffhbgcged"
	  "eegddfdffeccdbheggcgefhdbegdafehgidhecfegehdceddcddegggdhbddeeefdfgfddggeigeeffhddedcjfd"
	  "gedfceefefefeedaebgecddgeiiedfdeadfgeecechgcffcgfedfaebffegdgegfedfcefgfdeffedcf" },
	{ 13, 0.19301f,
	  "edgbcfddeceddfceefdccahdcefdefcdedcgdffcdeedededdfgdedffeeebefebebbgbdcecfgbefdcfgbeceee"
	  "cdgdgedgfecececjcfcefedfbeddeededfdcedfceeddgedbcefdccefeccdcdcedeceecdaedcdeeeeecdddfec"
	  "dbcceccddfededddcdfdeeeeeefdcceefcfdcdbdeedddbafddddceccedcddcgdcaedddfddcdeegcd" },
	{ -74, 0.62818f,
	  "jjeklkklljkfjljhmmgkjjnhjimijgkmnkjnmkimmmmklmlellkimcknnlajoglgnlnmkjmmllnhllnmkpjllblm"
	  "ilijiimknnkkfkijgmkomlmmhhjiiomgallnkjlmlllhmkklkmkljiohllklmnhnlomnmhkhhnllnlomollknmmj"
	  "kmljllmnomnkjkmlkknnlmnlonknimilekdmnmlnkmoikmllmmjkkmjjmolknmhmllnjmmlmjimonkmm" },
	{ -4, 1.7790f,
	  "fffefeffcgegdefddfefbdfhfcedfgdefgehedfggefegeecdegeefdfeffeegegdgfeafeebfebcegeffbdhcce"
	  "cefeceeedfefcfgefffgeefmbgbafffgfbgdbgdefcffggdeafccddefdgdggffgefehfdbcefgfgedgfecfgefd"
	  "efebefgddeeedgfccdcedbgcjfdfceefdfcdeeecedgcfecdffabeecedeebeeeeffgdhfcebdgdefff" },
	{ 10, 0.25200f,
	  "gffaeefebegfdgddeedeccgeddfddgcdfgffgdgdededgdeegcgeeefefdeeegecdebfadbddddbfegbhebecdeg"
	  "eefghfdhdecfdfeghffdeeecdedeebdfefedfbcdefcefeegfcfceeefefdddhdfddceffefgdeefdfeedbbcedb"
	  "hdaedeeedddcegeedcbdddedddeebdfgdddeceeecedhdfdedeabedeeedcfccefddfdffddcccefecf" },
	{ -63, 0.55013f,
	  "hhiigjjkhigdifhjiehhihfifhhhgjijlkeejgkjkejhkjkhfeifjhikgihcjgifjhjkfihikjkfkjhjieijidjk"
	  "gdjieigkjkijdjibifiikjibeijfehhhalikhikkkkjiliijjjhhhhlihhiiimhklkhjjfjfjjkikimimiiihkjf"
	  "jkfhjhjkkjkhgklkgghnhihjmjjlgjilihjiikjjhjjiilhijigjhjihkkfkkjjkkkkgikjikghljhhk" },
	{ 2, 2.7722f,
	  "gfggffdhfeefdheiiheeheiihfjggfgegihfhhehgjehfgghhhhdgfghghcgfghidoghddjfffhdihijehfgdgfg"
	  "digiieidghffchgdfiiehgeihegffhgggikcggighfgefgehdegeecgehchgfhifhihgdfgdefhfggfhhfffegea"
	  "dhgdehheefeeggfdgefhgfifeffffffheeedgggeehgbihhgfffdcgeejhgffibffhefggefggeigddg" },
	{ 6, 0.36948f,
	  "ffffggdfeeigfggdfgifedggfeiffgfegiigffggfgffdghfcfjdeefehehefhhfghgfedgfeeddfggfhffffdfc"
	  "ffehhgdfdeddehffffifeffcbieegeeegcfbgffeghdddebfedfeeffegegfddedeegedfgdcefhaddfefedfged"
	  "fedffhecddeefcadeddaedfdagddfdegcgbeefebgfdgddfghdcebedeecffffbdefdcgdfbgdgegeef" },
	{ -102, 0.91723f,
	  "kkllnmmmkillkmnlknkjliolljmkakmkonlmmlmlnlmnlinkkknimjklnlkilmllnkmmilkillmgklkkmllklllm"
	  "jmmmmkmkkllmgglhlmllnmjjjlfjlkmmaknkklmmlmkjlljlmjlkkgnlmllkjmflmnlmmimhlmnnilklilllkoli"
	  "mmijlmmkljlklkjmlikilknmikmklljnikklmlljllkkmnklnjhlkljllmjflljllnjiinllmkknnkkn" },
	{ -101, 0.68872f,
	  "ijkkmlllkhkkklmkkmkjkiolljmjajlknmlllklllkkmjjmjijmimijlmjjillljmkllhkjijlkfjljjkkkjkklk"
	  "illmlklkjkklgfkgkmklmlijikfijjllajmjjklllljjklikliljjfmklllkjlfllmklkhmhkmmmikjkhkkjknli"
	  "mmhilllkkjkjljhllhjhkilmhkkjlkkmijillkkikkjjlmkkmjhkikikkmifklijlmjihmllljkmmkkm" },
	{ 11, 0.12307f,
	  "jfeigefgdjghheehighiiehilhfdfggihifflhihnhkhihjhfhkfhjjiigiilffglgfkfkkhkfhegijihedjjfgg"
	  "hggnijkehibeciegkjiighlohginhhfhfieahjighkjgihhmgihjhebfkffigibihfjcieggeghqeciikhlhiqqg"
	  "ghjhkfkkkggggkhoijehhgihfghghqijeeikigfjhijhjggkggffcghejiqggheinjegikihncjehhii" },
	{ -90, 0.34608f,
	  "qqoqqonqoqqqqopiqqqqqnqqoqoeqmnqqqpoqqqqqqqqqqqqqqqpqqmqqqqqqqqqqqoqqqqqqqqpqqqkqipqqqqq"
	  "nqqqqqqaqqkomqnqqqqqpqqqpqqqiqpqqqojqeqqqqqqqqqqpqqqqqlqqqmqpqkqqqqlqoqqoqqqghqjqqqqqqql"
	  "dqqoqpqqqqlqqqqqqqpqqqqqppqqpqqqooqqqhoqqqqqqqqqqqoomqqoqqqqpqmqqjoqnqmqokqoqqqq" },
	{ -71, 0.20485f,
	  "lkfckkkjibfmmejhhklillejmkhfelieicjhijnlnbollijnkliimmllimidolmpikiomjhgmimklmfknejlmmkm"
	  "gllpjloamngldhhmmnlmnmbhnlkehlmmkligmdmelmjmnhlplohqnkgjlkkmimgomjnfokmmkmmnghnjqklmmqol"
	  "dolmmjoopojlmnlnkqlmnkllklhkkmmlkfjqjgjnmlikopmpkjljhlgikpommllnkiklmpkmljmhmnnl" },
	{ -1, 1.2918f,
	  "inhlkilmigkhkkllhilminmmilkjmlkijhjmkijmkhlhlkijkhkhlijkkhefjkjjkjjkkfkmkjhqkjkklkkilmkj"
	  "hjkkhmjmlkhkdihmjkklllgmljjakliigkhblkjkkkkekkmlmiejilekmilihkhjljgclnigmjhkljflkmgkmkmj"
	  "ljkmijkknkkjjjkjgnhkjjnknmfjljidgdijilhlgjlijjklnmhhdngjiijiljjkikjioinmlikkjjjj" },
	{ 25, 0.19263f,
	  "dgkfdfigegegdchfgjhikdggjegghffhdidffijhedekbjghffjcejddiihfifhheegjdijekfkffeeeggfhfgbf"
	  "feeligfegcafdeebkgdfehiddfhkfhgfahddfdghgffiffeehkajifahcfdegggeehidgbffefhhgdngcdhffqig"
	  "gfcdiaeijigcgifajidegfheghfgghheifdjefbgeefeekhfhlfcejceclgddedjggfdijhgcfhbkgfb" },
	{ -84, 1.5788f,
	  "qqqqqqqqqnqqqqqqqqqqqqqnqqqpqqqqqqqqqqqqqkqqqqqqqqqqqqqqqqqqqqpqqqqqqqpqqqqqqqqqqqqqqqqn"
	  "qqqqqqqqqlnqmaqqqqqqqqkqqnqqqqqqqqqqqqqqqqqqqqqqqqqqqqoqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqq"
	  "qqqqqmqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqooqqqqqoqqqqqqqqqqqpqqqqqqqqqqqqqqqqqqqqqqq" },
	{ -2, 1.4237f,
	  "lnhqjmlmnnoiiikjqkpnilmnljmqikhlhiillgkkllkjpimqjilkjnjlmhgokkklekjllmlnjjknhkhgjlmlikgl"
	  "hijlgkfkqlajbflgjkjijmoeonlfkjkkgjokiikjhkliknhhmkehohjlgimmjlghklkeoijejjiihpgpjjlhhqjg"
	  "jhnijmkhlijllnhfnoljijjjhkdjhjofkfhkknllfjfiekjmkkjkqjmkkhhihkijjlknnglkgonmpinm" },
	{ 24, 0.19865f,
	  "hgihdhjhcehckijhkljkkhgiiffhieikkkegegcgggehgghjhggcdekhhdgcmeglgeedejjkgdcfejihakfhghii"
	  "dceejfeeidmhdbeejciejigdhegkfgdfihhdagjeefeddhhchecdffageacfeicdgfagdfbejjgbeedhdheheceg"
	  "iiheddaffcfefbecagfgifjgighfhdkfiddejdcfgieibggjfhggggefegdhgedgfhfeiehffdhegbge" },
	{ -99, 0.44739f,
	  "nomnonoolonkinoooooqoqnoqnopqoggkqlponknmnmoppoqnmqlqmokmlnoqngmmjnmnpbpimlnnqjqmpoompla"
	  "onnnmnlkokgomloqilpppoaopookmpmnionknqpoonpkqpnkonllnqjonjlpnolqmojknllnponknmmnnqqnomno"
	  "oqpnqklmommknmohlpoqimpoooknomldnlmlonkonpqqjopppgjnonknmgkpjojpmpnmpkqnmnqlnopm" },
	{ 88, 0.12880f, "aaabca" },
	{ 1, 1.3293f,
	  "jleegghghhhhddfgccjkddhfggghghccdecckkcchfggggggbbcebckkcchfggggffaacebckkbbgfgfggegacde"
	  "aahiaafeffgfcfadffbc" },
	{ -100, 0.46337f,
	  "opnopnopmpnljnppppoqpqopqopqqphgmqmponkononppqoqomqnqnplnlooqngmmjpmoqbqjmmnnqkqnqqpnqla"
	  "poonmolkpkgomlpqilqqqoapqopmnqnnjpplpqqqppqkqqpkpomloqjpojlpoplqopjkommnppnmomnooqqoomnp"
	  "oqqoqlmnomnmnnpilqpqjmqppplopmleolmmpolpoqqqjopqqgjnpolomglpjpjqmqonplqonnqmnopn" },
	{ -1, 0.27518f,
	  "lqkiihjckjgqphoejpfodkgpeieeaffjgqgdgnikmgeqcolpjjihilgfmqkeqlkeoqblnkqoliggpjlijdgmmknj"
	  "jllpjqhkniiheikkhhmoggjjjikqomokoojkohhg" },
	{ -70, 0.91929f,
	  "qqoqqqqmjqqqqqqqqqqmnqpqoqopqkqqoqpmqqqpqqnqqqqopqqqqqqaqqqqqqqqqqnqqqqqqqqqqqqqqopqqqqq"
	  "qqlqqqoqqqlqoqqqqqqqqqqqqqqqqqqqqqqqqqqq" },
	{ -62, 0.75962f,
	  "qqppqpqlipoqqpqoqqqllqoqmqlnqkqqmonlqqqpqqmqqqqooqqqqqpapqqqqqqqqqmqqqkqqqqoqqqqqmnnqqqq"
	  "pqlqqqoqqplqmqqqppqqnoqpqqpqqqqjqqpqqpqq" },
	{ 3, 1.8556f,
	  "mqpqknllnomojlnonlmmknemingmmnomkkikmmkqipkiopqpoqlmqqolnqqkimomhqlpqmbjolmlokqnoiiemnqn"
	  "nmqplknpmiolimpijhqllomimjfpqnlaojnlpmlk" },
	{ 34, 0.46762f,
	  "oqienkkdeejlqglgkpkhndioeikhigkogqedkqmjmfimelhnkklgfjdhdpqkqngjklfknhmqnbilgmkjcdfkikkd"
	  "ajaqoqnnhghmcikjhmklbcfkekpqclnmmqfhlfll" },
	{ -74, 0.84957f,
	  "qqmlqpomqkqqqhqqqqqqplmokqaqqqqqdnqjqqqqqqqqqppqqqpqqqkqmqqpqqjqpqpqqnoqqiqqnqqqnmkneqql"
	  "hqiqqqqqqpkqjqqnnonqinijpqqqjeqmqomqqqkq" },
	{ 0, 1.4134f,
	  "mkmmqlimkcnpiellnhjnliimgpfkplpqiokekniqhnlmioophjojpkjbhjmlqqjgmlimofenkbjnhjmjigefemmj"
	  "emanjqkqqlimfjmkjhgjamiknkhpahoeligokhjo" },
	{ 4, 0.51629f,
	  "hlhbkkioilhgmahklmejlhonikbdjjfjdlfjbllmljckkoiililekgblekijjjicgffgfdkjpcljhkgjkdenegka"
	  "ainhkildkcbdaefhelcnejigfljojifkljfdfbgk" },
	{ -93, 0.81640f,
	  "qqmiqnqlokoqqdnqqqkpmnoqiqgjpqqpjqnjhpqqqpiqqqqoqokkqmgqlpmqhpqjmlnmnnlpqkomjpmqmhipnmqm"
	  "fnihpfqnqkjqgkkmhnkqglqooqikmomqoakjnioq" },
	{ 89, 0.19617f, "ea" },
	{ -2, 1.3280f, "lmiibicgdifijighggnlggaidhehiijighif" },
};

/* From 130 inputs. */
static const struct sc_quantization landmarks[] = {
	{ -128, 0.0039216f, "aaa" },
	{ -128, 0.023529f, "aqdabhdaaadafcieaagjcbed" },
	{ -128, 0.023529f, "gaaeaaafaaaaaiacaaqaacda" },
	{ -16, 0.088132f, "bbccdcbaaaaccccb" },
	{ -128, 0.023529f, "aqbaqaaaaebaeaafacgacjebaiaoaaaeqaffaaacagabaaeabeeqaqaaabaaaqaa" },
	{ -128, 0.023529f, "aoabgaiaaaahaaaaeaaabaaaefaahhaakakbacbaaaiaaaakfdbaakchhaaaaaaf" },
	{ -2, 0.079110f, "ccbccdbddcdcbcabccbadbbc" },
	{ -128, 0.023529f,
	  "agfhhpfdeaaeihbehicihaehcejbfafadahbbemaaaaadaqgceajaoafaajqgdabbkaaiahedbcfdfaaaaiabcbd"
	  "gdiaceaccaaddeedhcaaachaalabjfcdggaaamaeeggqbaebdhfbcjae" },
	{ -128, 0.023529f,
	  "jaabaaaabkcaaabaaaaaaaaabacacaaaaaabaaaafacgacqmbccaahcdciaqaeaabaaaaaacacaaaaeafbaaacca"
	  "caafaadaacgcaadhabebaaaaaaaaaaaacaafaaaacbanaeaacaaaaaba" },
	{ 0, 0.12555f, "deffeehcaeegeaeeedefdffe" },
	{ -6, 0.12906f, "edcdcdebadcdbbadcbcccddc" },
	{ -128, 0.023529f,
	  "abgqcaqaaeeaaagadaadaagdakcbhadhdabaaadaeakbagabdaffaenbiafidgbfebccaaaaiaaabhbhagccbacc"
	  "dceebafdhbbaaahgaahhgfbdbeaabbaaaaaadcaigmaaaaagbadeaade" },
	{ -128, 0.023529f,
	  "aabqdbqaaaaaaaageagaadacaedaagaababhbadbcabafaahaaaafadaaaaabaaaaaaaacaadaagaabaaeaaaabd"
	  "aaaaabaaaaaagaaaabhaabaaaaaaababaiaaaaabaaacaaaaaaaaaaaa" },
	{ -2, 0.087838f, "dcccbbccccabbbbbbbddbcbdcaabcbdbdccdbbcb" },
	{ -128, 0.023529f,
	  "acbcbcaaaaebbabaaabebaabacaedaaccdceacfaffeeaaaddbadaacadadcfbbeeacadacaabcahaaaaacaabaa"
	  "dcaedabaadaacaaabcqbaaecaaaadagaadaaffaaiaabaabbbaccaaeaacbccegaaaaeaafbaebcacebeadfcdca"
	  "aaaebdbaaccbabbeeabagfdbbgaddcgdfaabcaaaaabfdfeaedaaddebdbcbbaba" },
	{ -128, 0.023529f,
	  "acbaaaaaaaaaaaaaaaaaafedbaaaaebaaaaaeabaaaaabafaaaaaaabaabaeaaaaadagaabaacbaaaabaaafaaaa"
	  "caabaaabaaaaabaaaaaaaaaaaaaaaaaaaaaaaacaaahaaaabaaaaaaaaaaaaabcaaegafieaaaaaaaaaaaaaaaaa"
	  "aaaaaaaaaaaaaaaabagbabbbaadaaaacaaaaaaadaaabbbaaaaaaaaabaaaaaaea" },
	{ 0, 0.074555f, "ddddcbedacdabddbcddadaaebbcbbbdacdcacbdd" },
	{ -1, 0.10183f, "cbcbbbbcaababbbaabcbcaacbaaaaccacbbcbbba" },
	{ -128, 0.023529f,
	  "gaabeccbbdaecaacqablagaeccibgecdcaaadaedagccbabeaabcbbaaaadcacaaeagaecaedefandccfadedccc"
	  "pceabbfaaeabbafebdadbcccbbacbadhbaeaaacaaabeabaaddaededdccabdeaafhabcgdccbacbaaedebaceaf"
	  "defbechaeaejceaabeacdacdadgadlbhaaacbdadccaaaaddaiedacaadaadaaca" },
	{ -128, 0.023529f,
	  "eaaabcahaafaahbhqaahgfhabaaaaabeaabgcacachaabhadababahibahdadeiaaacfdaagaeagaabbbaabaaaa"
	  "aaahhbabacbaaabahacaaaacfbicagdgfaecaaiaabaabahaaagagdbhaabhbbaabadaaabaaaadaahabadcaaaa"
	  "iaacaaaadibaabeaegfaaaaafaajafbbagbfaaaaaabdaaaabdaaabahbcgabbaa" },
	{ -1, 0.11461f,
	  "ccdcdebcbdecdcddcdddceeededcabcdcdcdddcbcdedccdcddebccebddddddddeeccedbdececbdbc" },
	{ -128, 0.023529f,
	  "abdbdbabaadebcaaecalgbbaceaeeaadafcfigbccaacbdebabacaaeecbcaadaabafaaccbebacahceacaabbfi"
	  "baaaaeacdaaaalcaaaaaabgaeaacacbcabaacaeaeaaaageahabccacdcddaabeaddbfdafdadcbabcadebafaae"
	  "dcdacabgbabaaeaabaaefbafaaffaafaacdcccfaadddcbcadbaaecbdcaaeaacfcadbcebagcaddaabaaaadaaq"
	  "becaaaabaccaaaeabaaafcacaddbbiedbaeccechaeaabbbgafcaadaebcbdecaaabaafbaeagdbbdhbacgdaaaa"
	  "aabaaaaaaacbaaadaieabaaaacaaacacbacbceaeaaafdecbabbaadjdafbadaaaaaeaaacbcaaaaabbafaaaaaf"
	  "accdaaaicdeabaedeaabaafaecaaafabedaabbaa" },
	{ -128, 0.023529f,
	  "aacaaabaaiaaadjaabhaaeaaaababaaabaaaaaaaaaaaaaaaaabahacaaaacabfbaaaaaaabbaaaaebaajaaaaag"
	  "aiaaaaaaaabbbacaaaigeaaaaaabaaaaaaabfaahaajabbaabaabafcaaaaaaaaaaaaabbbbbaggabbaaaaaahab"
	  "aaaaaaaeaafdaaaaaaabccacabaabaaaagabbaaaaaahaaaabajaajcaaaaaaaababaabaaaadaaaaaacaaabeha"
	  "babaabaaacaabacahaabaaabbaaaaaaaaaagdaaaaaaachbcaaaaaaagajaabadajaaaabaaaaababcbaagbaaaa"
	  "ahbaaaaaakaaaaaaabakaaaaaaaaibaaaaacaaidaaabagaaacabbbebaaaabcaaaaaaaaaaacaacbaaabaaiadh"
	  "aabbbaaeaabaaaaaadaacbbagaaabaaaaaabaaab" },
	{ 3, 0.078397f,
	  "cdfecddbadddccdcecccccdbacecbeecebcccbccddcedcccdcdebddcceceecbbcdfdbbcbcbaccdad" },
	{ 3, 0.12617f,
	  "bdddcdbcccdcdcccccdcbcdcccdcabcdbcbcdcccbdcdcacdddddccdbceccdcdceecccbdbddcdbbcc" },
	{ -128, 0.023529f,
	  "aedaaaaeabacefabeadaefffabbbdaadfaaaaacaabbcaagbfabeaaabbadacebadcabdaddbcaaaceacacdacaa"
	  "faebggaaabafabahabaafaaebdbdbaedccadfaeabadabeaaabbgbbaagabaaaabfeddacaaacaaababbgebcadd"
	  "dccaadbeafgafaebefcacaadhacbdgdaafbcdbacdbafeaaafaacababeaaddecaacdbdkdagdaaaaeababaacag"
	  "kaadffabddacaaadcfadjcadcbacaaeccdaecdageafgaababecbenbiaaccaaqaaledacaafdccaacfafaeadda"
	  "adacagbdaajaaaabbadfajadqabgeaaaacafaadcfabaacafbcaabpddaaccbdadbafcbbfcahcabbababaaceah"
	  "dqalceaacaacbbaaedbadaecbaaaaddbaacjabce" },
	{ -128, 0.023529f,
	  "acbaaabaabagaaagaabcaabcabaaaabfaaaacbaaaaaaaceaaaabaabaaaeaaabajaabaacaaaaaaaaeaabaaacd"
	  "aaaaccaafaaaaabaaifaaaaaaacaaaaaaaacbabhejacaaaaaaabaaaaahaaaadaaabdadeaaagaaccaaaaabaaa"
	  "aaadaadaaaaaaaahababaafadaaabbdcaaeaaacaaaabebagaabdaaaaaaabaacaiaaadaeabaabababbaaadaab"
	  "aaaaababaabaihaaaahadahaaajababahababaceafbaaaaaaaabbcabaibaabqbaeaibbaebaaaagbafbaacaab"
	  "adaaaaeaacabaaaaacbcadabqaaabaaaaaabaaaaaaaabaaaaaiabbaaaaiaaaabaaaaacbaaadafaaaaeaahbaa"
	  "anadbbbcaiaaaaaaabaaaacaaacaaeaaaabqacaa" },
	{ 3, 0.082666f,
	  "cbeccadcaceaccdbbdccebcbddbabeeeeccdbcccadbdbdccdabdddafcebecbddddcdbadbeaccdcce" },
	{ 2, 0.15407f,
	  "bbddbbababdbccccdccdabcbccdcbbdcbbbcdccdaccdbaccdcdccdbcbddccccbcedccbdadcccbabc" },
	{ -128, 0.023529f,
	  "cdaebbdaaabhachbadebehcbgaacbbcafcaddacgdeabdabaccaaaabeaedfdhbebagacdaadgaeaddacacaaaca"
	  "aidecaagaaacdacbacacaaabfbabcbcbaaabdaeahaqagabhbecagfecbbdcoadfdaacaaaeeeeccqbadbcgfecd"
	  "ahabfababadacceddafabefacahaaaqacabaahcedbdgfccedaebafababaaaecbabcaaabqaaaaaeadcaadaafb"
	  "aaabadabeaaafabdajbdaafbdqbfcadbafdcfiacadabaababaaaaaacaagaceadcgbeaeaafdacdcaafddcqcaf"
	  "bfahabeacedbafafaaahfedafabdbbbdcgcciaababebadfbabaacbgaeaaaeadceaacecadafacaaabcccccdad"
	  "cafcabefgaabaacaajadfbdaaaeeddbagadafagc" },
	{ -128, 0.023529f,
	  "aaafabcaaabaaaababdacaabacacehcadaaabaaahaacbahaaabababbbbgacdabeaaaaaaaedfbacbacbcdaahf"
	  "adcbedaaceaabaabeaaaaaaagaabbcababbabaabaaqafhacabaaeaaaafccbaabbbaaaaaaeacbbqafdaacbaad"
	  "adabaaaaaaabacaaacfahaaaaagcabqbacaacdcaaacdbaaeaaacidabdgabiaaaacaadaalabbcadbbeababfba"
	  "gaacacaababfaabfdaaabadacdaaacaaaaaaeaabbaaaahbaacbababcaabdaaabaaaabafafdcaaaaaaaabqaca"
	  "caabcaadadaaaaaafbdbaacagabaaaaebdafbcaacabcaadaaccaaaaaaabbbagabaaabbcaadaabaabbaaaddac"
	  "aaccaaaaajabaadadjcaaagcdaaaaaaabaaaabca" },
	{ 2, 0.13352f,
	  "eeedfbedefeefeefdeeeedeadededcdfdefeeeffeededffadfdeeefedagefeffdededffeeedfeddcfffcefef"
	  "deddecddgedffceefdcedcee" },
	{ -128, 0.023529f,
	  "bcbealadeeaaaadaaafagdbbaabahaabbaageaeccgcfaedddagacacabakdafaaeabiageedagaadceaeaaaaab"
	  "ecdaicaefdfbagcafbcfeahcceaagbdgddcbqcbfdeaaajdhgcadaeefeecbebcgbhebceageaqabcdceafcaeaa"
	  "eaafffagadobbfibghagcfcbeafacabbacidhccccabjqdapadbgagbcaabhdaacghaabdbgbeaabacaekcdhead"
	  "eabafcdaddcdacffcgfecfhdbghcgccabdqcfabbddfdacagcaafabcbdbakehicgbdcaddebqddebceaccfeake"
	  "abaaeeeaeagfaaaaddddccaaaaabahaaaheeadaabaecdcbgaadfcaccdccamabeccafdeaeaaageacebgaaafha"
	  "agcafbaaehbagabfgfbfgaeeadggechfdcbdafcfbaaabgdadddmbgecacdcdgcadecbgfabefcacebaabecdgge"
	  "chddeaagcceeababdagafahffbacbabcbbcanbacbccqcfbidaafcabedaabbaccebebddeaccqafhafeaebeeah"
	  "dedefccbccdaaacbcccccaecdcbegdaceaehdfcdaaaaqebaffcdfaaa" },
	{ -128, 0.023529f,
	  "caacdaaaaaaabaadaiabbaababaaagaababaaadabaabaaaaabacaaabcacaaaaebababaaaacaacaaaaeaaaaaa"
	  "aagaaafaaaaaaaabaaaaabaaaabaacaacaaaebaaadcccbedaadacaaaaaaaaabaafaaiaabbaqacaaaaaaaaaea"
	  "aaaabaaaaaaabaabaaaaaaaaacagaaaacaaaaabacaagaaceaaaaaaaaaabaaaadabaacabaaabaaabaaaaababa"
	  "caacaaabaaaaaaabaaaafdadaabaaaaaaacaacacaaaaaaaaaaaaaabbabcaaaaaaaabaaaaddaaaaaaaacaaaac"
	  "aabeabaaaaaabaaaaabcicaaaahaaaadaaaeababfadaaaaaaaaaadaaaaaaacbabaaaaaabacaaaaaaadhaaaaa"
	  "aaaaaaadaaaababaaaaaaaaaaaadabadaddaaaaabaaahaaaaaagaaaaabbaabaaaaadcaaaaaaaaacaaaaaacaa"
	  "baaaabaadaaadfaaacaaadaaaaaabaabaabaaaeaaaajaaaaaaabaaaaaabaaaccabcacaaaabhabaaaabaabaaa"
	  "aaaaacaabaaaaaaaaaaabaafaaeaaaaaaaaaaaaaababqaabaaaaaaab" },
	{ 2, 0.069023f,
	  "ccdcbeecdccdaedfededdcccebceddbedebcbccdfebcdeadaebcecdddccccdeddebcededbbddcdccfcecddcf"
	  "beedcbccdcbdbdccebdacbdd" },
	{ 3, 0.15545f,
	  "ddebececdefddeegdefdedeadfdeecdffecdeeeedfecdecbdfdddceecaeeffefcfeeceeeefefdddbfefdefef"
	  "decdedcffebeeccdfececded" },
	{ -128, 0.023529f,
	  "ceaqeqcbcedapgcjgjeaqaahgdiaabhgebecfaqanqdccbeqfafbeapqmbbfcgkggqcfabkddgcbeaafhbbdddfe"
	  "jqieeahelamecaafbdeadeqfhefhccacgbcgakfagaaicfcdhdcbfegkggdabaahhaadaeigagchdeadcfabeebc"
	  "iffccefddgcicabdakomgdccaaaaddfbgefcbdbbkccheocgcgkqibhfdcgedbdqcfabafeafqbcdcqafqaecced"
	  "egchqcdhceaqfeqaaceaebeagegqfeedqacieecdbehafdbdgiehegdagabhbccgeeiajfbbaedaefadadbqbbqh"
	  "eahaaaeifecaagcgdaadacdipdbdbeaafihicfdcagaefdebeaegaedqhdcbababbbeeadefebabjcbfekdhqdah"
	  "deoefgcehfgecadagaabaqeeccdgebcdieedcpddfggdgegcaacjanbcneabgcdfgfhaaeingkcabdfqhbgaecec"
	  "cacqegcccdeaqabfcaaaegkakbahdbeagaieoagfafdqedaaifbqadaaebdacbiaaeciibcbqdajcdaaadqbaaqe"
	  "fcqabqqddihdcaadagebbcadbecachhcahdfbbdeaegjcegeqcciaibg" },
	{ -128, 0.023529f,
	  "eaaqaqfcaabaqaaaaaacbaaabadacafbabbaaaqaaqbaaacqabbcaaqqaaacabaaaqaabaaabcbaaaaaaabaabaa"
	  "bkbaacaaaagabfbaaaaaaaqaabcaaaaaaaaafaaaaecacaaaaaabaaabacaaaaaabeeaaaaaaacaaaaaaabaaaaa"
	  "aaaaaaaaacaacccaaadeacbabaeaaaaadeaaaabaaabaaqaadaaqaafaaaaaaaacaeaafaaacdbbaaqbakaaaaaa"
	  "aeaaqagaaafaaaqagaaaaaagaaaqcaaaqaaacaabbaaaaaacaaaaaaababaaabaaabbaaaaacaabaaaacacqaeqa"
	  "aeaaabbaaaaaaaaaaaabaaaagaaaaaaceabaadaacaaaaacaaaafaacqaabaacaaaaaabacaaabcaacbagaaiaaa"
	  "aaaabacabaaaaaaaaabaaqaaaaaaaabaaaaaefaaaaaaaadbbbaaaecaacaaabaaaaaaaabqaaaaaaaqaaagaaac"
	  "aabaaaaabaaapaaabbaaaaadedcabaadaaadqaaaiaaoeaccaaaqaabdaaaadcacdaaaabaadaabbdbdaaocbaqb"
	  "aaoaaqqaaaabbabbaaaaabagcaaaaaaaaaaaaabaaaaaaaaiqaaaaaaa" },
	{ 3, 0.087029f,
	  "ecdcdfebeeecbbffdeddeadadcbfeebededeeeegecbbddeeafcccadddadedffeecbdadebcddddfddecddedbh"
	  "eefceccecbeddebdeefdadce" },
	{ 3, 0.23843f,
	  "gefegdgcefgeefghffffgdfaegegeedgfgdfefggffeedfddcgeeeefffaffghghegdfbfefeeegeffcffefegfh"
	  "ffefgffhgfdgeeefggdecdfe" },
	{ -128, 0.023529f,
	  "gcbceakbecfdbbqqdaaefacaadhbiaqeeehfqbhjegbaqaddidheabiahdeaqaabgfehqqmhqcaaapkaacbdicdg"
	  "hafceaacaaqaaaeffeigfbaacagladeddabhcdqcaafqbfcabahjggaaaciafcfancabbbfdccdchfcabcabceaa"
	  "qafgcgmchbcaecbeabaeajicqahbnqldadfbchqcafaaadqdqaedcgagqgbeahdfdqfadbaaabcceeaqcaqbfcde"
	  "afidbcqdaecfqbadfgclabageaaafbcjeeifcedhqcddfqeggiadeqaaaidebcfacahccqcdacadaqadabicqfaq"
	  "abbeacjoedfggaadgdaadieedbfecffkbkcqhagcaaagcqbqgaabbadaaqagjgqqofaeccdabbaciegaddqgcdbq"
	  "aqndfhaeajaagaccbhcgcdqaagbckbegbdfaqafeqegeaeaahabiahddaaedacdafadgicgebidadacacgdaadqa"
	  "jacffeqbbcgfabacdbedfeadqaffaikdaaaeglaefblqbaaaaaaaadacaaaccaeihqbjacghfaacbaaaadqbmbaq"
	  "qqafqgajicadclgjaadagdfhccebqcqaabahfaqadhabqcqccqdacgcq" },
	{ -128, 0.023529f,
	  "abaacbbchfaaigiqbcfdabbdcaiaeeqcbaacqciaiadcqacbabaacaaacbaiqbhdgaakqqaaacebahaacccaahga"
	  "acabbcaebkjfbcaaqaaafhbdabbebgdjcbaaaaqaccdoaaadagaaaabbbaadaaagjbaabjaaagedacfcakaaaagh"
	  "eeaaaaafbdakcagbeebaaaaaqdaiaqcbahbecaqhdccfaaqaqfabaaecgaabdaeadqababbifeacdhcqacqddiaa"
	  "diaacaabbaaaqaacaaaacjdaedadfaafacaaaabaqfgfaqabkaaaacdeaaabbaakadaablhababgcdabcakafadq"
	  "cbabbfaaaaaaaaabaakdaacbadabcadhagagabaabicbhjaqacacakabdgaaaaqqeibbaaaciacbaacaaanbfaaq"
	  "aqdabecababaafcbaaaaccqffaadhfaciaadieabqdabdacfafiadaaaaadaddaadbaaaaaaibdjcaaacabiecmh"
	  "ajdcaaqabaaaaaabakbbbibeneagdbfafibaaadiaabcbcbeccaiecadakgafbabaqaadfcfaacgajcbfkqibbgq"
	  "qqgaqakaicbakaabfeacabaiabbdqaqeaabfbfqigaaaffqcdqjbbgcq" },
	{ 2, 0.11957f,
	  "ggffdfcegfeefdgfdedcefeceffdfggdgdeeeffegffdbedhgfedefegedbefeefgcecdffdfeffhecedffcfegd"
	  "egfggeedfhfdcffdeffedeeeffdeefdefdfebeeeddfeefdeeefdhfhdfegeebgfffcaddefeeggcefgddfceeed"
	  "efgcggedcffedddf" },
	{ -128, 0.023529f,
	  "eqaqabqqqqaqhdqhqfadqaeaqqqqbeqqqqabqqaaqqapqhqlaqqaqqqqebqaaqqqqeqbqqqahqbhqedaiaqabqqq"
	  "dhjbaqaqqqqqqbaqqacaqqqqqdiqqaqadqcqadcqahaaqqqaaqqaqdeqaqqqaqeqdqqadqqqqqhqhqabaqqqaqcq"
	  "cafqaigaqadqndaqqqqeqqqaaaqjqdqqbaaaqcqbqqgqdbqqaqqqbqiaqheqaqqdqqahqqoaaqcfaqqqagdqqfcd"
	  "qaqaqqadbbblaabqqhqacqqqbqqqdcqfqmacqqpakcqqcabaahjqqgaqaqqqqqqbqqacaqqqqeaqafqqqaaqaphq"
	  "qndahqqqaqjeahkqaqqmqbaqqqieaafqqqbeqqejqqqjqqqfqbqabqqqaaqqqahcaqfqaahqadqqceqaaeaeqqba"
	  "aqqqaqbqqfcqecqcqqbqfqqqqdqqqqqaqgqqqqdgcqaqqaqqfaqqqfaqqqadcpqqqqqaqqaqqqcbandlqbaahqqq"
	  "aaqqaqfqqajcaqqiedcfqqlfqeaqakqalqqqajqqfqhjqqkdhaakaqaeqqcadqdeqaqqcaceqqqqqcqqqqaqjqfb"
	  "qbqqqafqqqqqqdbaqaqqqqddqbqdqqqqaqqqdqaekaqgcqjqqacanqqpdaqqqajfaaeqacqqqkbaqqqqaoqdldaq"
	  "eagqqaqfqccqahbqqiqqqdqqqbqqqqdaqqqafqqaqgqqbaqqebqqbqqqqfbqqqcaqqcqqaeqcqqiqqqcqdqaqdqq"
	  "aqqaqdqaqqcbbafcqqqdgdqqdqqgqaqqaflqenbqagchdqadkqaqeaacqgqbaqdqahaqqabaqcbeqqafadcbqnaf"
	  "qaqqqqqaqaqqqaqgaqqhaqqiqqqqaqbqqcqadkhagfaaqqiakqhqcaqqqqqaqqqqqbqqeaqeqqqacaqdaqqqqmqq"
	  "qqgaqqqeaaqfaaqaiqqqqalqadqqqqbqqaqqcqqqqaqaqqabqqaqqqqcagqaqpljqabafhqgqqbqfcqaqqoqqqqp"
	  "qcqdqbqaqqcqqqaqaqqqfhaadbnbdqcqqqqaaqaqqibdacdaaqqaqqeipfqeqqaqqbeeqqqqpqqaqcqqqaqagbcc"
	  "dcaqqqah" },
	{ -128, 0.023529f,
	  "bqaqcaqqqqcqbdqaqbaaqcbaqqqqbaqqqqacqqafqqaqqcqaaqqbqqqqjcqabqqqqaqcqqqeaqcbqcaaabqaaqqq"
	  "cdbaakaqqqqqqacqqacaqqqqqbaqqaqabqaqabcqaacbqqqacqqcqddqaqqqaqbqiqqcdqqqqqaqalajaqqqaqgq"
	  "ddbqbdaaqbiqqddqqqnaqqqcgaqbqcqqbgbbqmqcpqaqaaqqaqqqeqbcqaiqcqqdqqacqqdabqbacqqqdaaqqeaf"
	  "qaqcqqdaebihieaqqaqbaqqqbqqqcaqdqabaqqqcfaqqdbdacbapqabqbqqmqqqaqqeabqqqqaeqadqqqeaqaqgq"
	  "qacaaqqqcqaacaaqaqqaqadqqqacabaqqqbeqqbaqqqbqqqcqaqbaqqqdaqqqaacbqbooaaqecqqdaqcbbacqqgc"
	  "aqqqbqeqqccqabqkqqbmaqqqqbqqqqqdqaqpqqgdbqaqqbqqbcqqoccqqqacbaqqqqoaqibqqjabaadcqbfabqqq"
	  "aaqqaqaqqaaacmqcabgcqqbaqaaqabqbfqqqcdqqcqacqqdbaaabaqaaqqabbqbaqaqqdfaaqqqqqbqoqqaqaqcc"
	  "qfqqqbdqqqqqqgaaqaqqqqbaqbqamqqqfqqqaqgcaaqabqcqqbgbbqqqacqqqcfabcaqaaqqqfbdqqqqcqqdbbaq"
	  "acbpqbqaqacqaaaqqaqqqaqqqcqqqqacqqnddqqaqaqqaaqqaaqpcqqqqdaqqqccqqakqfaqaqqbqqlbqeqcqdqq"
	  "aqqaqjqdqqhaaabbqqqabeqqdqqeqaqqagaqaaaqadacfqaahqaqaaccqajackaqhaaqqbdbqabaqqbaaaaaqdaa"
	  "qaqqqqqaqgqqqaqagqqabqqcqqqocodqqcqhaaaabfbaqoabbqdqdaqqqqqaqqqqqgqqecqaqqqacaqbcqqqqeqq"
	  "qqaaqqqacaqaabqaaqqqqdaqagqqqqaqqcqqcqqqqbqcqqqaqqaqqqqecajaqqabqbfbiaqaqqcqdbqaqqboqoqq"
	  "qgqaqcqaqqaqqqbqcqqqabadacaeaqeqqqqacqalqacaaebfaqqeqqabdbqaqqaqqcchqqqqfqqdqaqqqdqbafaa"
	  "baaqqqab" },
	{ -2, 0.068851f,
	  "ifogahjgqhfqgigijhfeggggighggggghiihfgkgflkdjgehighfeejgeiihijgqiehgeffhhfhgiqggggihhhgg"
	  "fgghhiddghqlhggefikfhiefhifcfgijjhihgfehghjgpihghfgfiqhegejoihfigfhbbigqggfgfgghigehihej"
	  "hhiifjgegghggeeh" },
	{ 1, 0.17044f,
	  "hhhhdhfgihfghfhhfgedfhgdfhhegihehfggghhghghfeffjigggfghieedfghfhhefdfghfgfghjgfgeggehghf"
	  "fgggigeehhhfdigfghhgfggfhheeggeghehgcggfgfhggheegfhfihjfggigfdhhghdacgfhgfhieggheffdggff"
	  "gghdihgffghfffgh" },
	{ -128, 0.023529f,
	  "caqqqqqqqqeqdqqiaqccajlqlqqncqqdqejaaqqqqqqqgqaqdfqgbqfdqqffqadeqaqqqqqaqmgcqaqqqbcqqqqq"
	  "qcfgqoqqqiknqqqqmaqqiqaqqfqbkiqhqqqdaqqqqqaqqabqqbqcqliqmqhbqqqqqbfqpqifqfqgqqqqhqqhqqqd"
	  "qqgqqalidaqqhqiqqikjqdqqqqqqqqqhbcqqeqqidiqqgmmqceqaqjqcdfpdlcqqfqqqhqlqqhdqqadqdlqqdqeq"
	  "aadgfcaqfqaqlahaiqqeqaqqqbqekdqqqmqjeacqqqaqqaqqoqqaqqqqqfqqcqgaenqqcqqaqqqqqhjqqcqfdbaq"
	  "cficdqqqbfqqqhqqqqqqfmqmqeqqqqqpqkjqqqqqqqqahqqaqqqhqjqgqdqqbqqhqqqqcqabdqfqqceeqbqjlaqo"
	  "qaaaqqcgqlbjqboqokeqhcqqbqqddqqiqqaagqqqqqabqqkqciqqqqddcbgdiqdqqqqdqkqhqqqqqqhqaqqqaeqj"
	  "moqgqqmqqqqdddqqffeqqgqpqqqedqafqqqqagdaiqeqdqjqfqiqqqeceheqicqqqqqqqgbqqaqqqhqkqbaqqqqq"
	  "fbqqfgqcanjbqqbqqpapqqqqoiqqmqcqaciqafqcqaqqqqjqfqqqbqqqgqfqqqbjhcalcqjqqqkqqhqhqcqiqqaq"
	  "qqqgqqkdqqagaapagqbqhaqbqqqqqqqqqqqqqqqqeqqhqgqqqqqqcqheqfqaqqldqqqdeaqqqhhjjhqdqqqqqfqq"
	  "adqheqaqbqqqccqdqhqqdqcqqcqaqqqqcfoqgcqqqdqqdaqbqqqqqcaqqdqqqqgqqopqqqnlqidcaqqdqqibqbdq"
	  "qqqqagaqceeqqqemghqqqqdqfqchqnqqblqqcqcqqdqbeqqqqafgqqqqcqqqqnqqcddqqqqqqqqadqqqqqqqaaqn"
	  "qqqqqqqqfgcqdqqqqqqcqqqqdeqqqqqqqqqqqaqqqqeqamqqqqqdqfaqaqqfqqfjqqdqqkfeqcfeeqqpqqqqqqlq"
	  "qqqqqqcqjbqagqqkqcdqqdceqqgqapqkqbdqqqfbbaqqqqqfgqqicieqqqdkqqqqqqqqqqqmdqqqqqhhaqeqqqqc"
	  "qqqqqmqq" },
	{ -128, 0.023529f,
	  "gaqqqqqqqqaqdqqaaqfcbagqfqqebqqcqeadaqlqlqqqajaqecqadpadqqhaqcebqaqqqqqencabqbqqqaaqqqqq"
	  "qbaeqqqjqeadqqqqqcqqdqepqaqcaaqaqqqceqqqqkaqobcnqaqaqabfbqgbqqqqqccoqqeeqcqaolqqaqneeqqd"
	  "qqdqqaaaceqqakbqpaaaqdqqonpqqqqaabqqaqqcdeqqacdlcaqbqcqbacgcdaqqdoqqaqaqmaiqqadqddmqaqdq"
	  "dcibabbqaqdqcdaadqqcqcjqqeqabbqqqbqaaadqqlaqqbqnqjqaqqqqqbqieqaegaqqdqqbqqqqqebqqaqaaaeq"
	  "gaabcqqqacqqqalqqqqqcaqaqeqqqqqqjacqqqqqqqqabpobqqqaqdqcqdqqdqqciopqcqabeqaqqhadqaqambmn"
	  "qdabqqacqadbqchqgabqacqqoqhbcqqaqjccaqqqqqbcoldqbaqqqqcbcdaaiicqqqqaqbqbqqqqqodqbqqqefna"
	  "bfqbqqiqqqqebaqndbcqqaqqqqqbcqbaiqqqbdfbbqcqaqdqcqeqqqbcaacqafjlklqqqacqqeqqqdqcqbdqqqqq"
	  "aeqqbgcbcqccqqeqqgcaqqpqqdqqfqcqadaqaaqaqahpqqbqdqqqgqqqefdqqqabddbdbqbqqqeqqgqbqfqgqqbq"
	  "qqqfqobcqqbaabqdfqdqadqdoqqqqqfqqqqqqqqkaqqaqbqqqqqqcpdaqaqbqqaaqqqeagpqqbaaaaqaqqpqqdnq"
	  "gbqadqaqfqqnbdqdqeqqaqaqqiqbqlqqaaqqdeqqqcpqbhqbqmqqqbaqqeqqqndqqqqqqqkgpaeeeqgcqpceqdcq"
	  "qqqqfaeqcaanqqacadqqqncqdqdaqqqqdfqqapkqqfqcaqqqqaaaqqqqaqqqqqqqbbaqqqqqqqqddqqqqqqqbdqc"
	  "qqqqqqqqadbgaqqqqiqcqqqqecqqpqqqqqknqcqqqqaqceqqqqqcqdcqhqmdpqccqqbqqfbbiaecaqqjqqqqqqaq"
	  "qqqqqqcqddqaaqqcqfdoqcafqqeqeqqeqaaqqqbacigqqqqbaqqcaacqqqcbqqqlqqqqqnqdaqqqqqbfaqaqjeqd"
	  "qqqqqcqg" },
	{ -1, 0.058884f,
	  "egqfahqggfeqgqgiqeeagghhqhhfdfgjfhqigdqgfqqecfffhhqffggfdfqhhqeqqfifdefjgfqhqqggiqqjgifj"
	  "gfghhhdegfqqfehdeiqhgqdfgqffffqjqdfggfehejqeqhggheihhqfdfdgqhhfqigiabhdqhfffdggijgdfggeh"
	  "ihfggifghgffgeej" },
	{ 1, 0.22515f,
	  "hijieighjigiihiihhfcgihfhhifhiigihhhhijiiiiffghjjhihhhjjeffghifjjfhefihgighikhfhgihfihhg"
	  "hgghihefijjgeihghjihghhgiiffhighjgihdighhgjfijffhgihjijghgjihfhiiidacifjihhifhihfhgehigh"
	  "hiifiiiggiihgghi" },
	{ -128, 0.023529f,
	  "bqqqqqbnqqqfqoqbqqqiqqqiqaedgqqqneqqqqqbqqqjqqqedqdfqcqcqqqbqqqdfiqdaqofqeqmgqlqqqqqaqqj"
	  "qqqkqgbqqqqqfqfqqqcfbqqqqqfhdqqqqgcddqbqgeqkqoqqgnqlfqhbqqqqqqfqqqqqaqfgqqoqqqdqqqqqqpqk"
	  "qqqhqqqqqnqqqqaqqmqqqqqqdqocgnbqfqqqencqqqqqqqqanqqqqaaaqqqqqqaqqqgfqqmqqqqqqqqecedlqlqg"
	  "qaaqaqbqiqbqqcqqaqqfqqqjqhqqgqqqqqnqpqqbqjqgqqqqqqqqqqqpqqqqkbqqqegqqaqqqqqqqqqkeqqoqqqq"
	  "qqqqqqbqaqbnebqqhqbqqqgqqqqqqqqfqieqqqqqcqihqqacaqqolfqqqqjjdqqqqgqqlqqbglqqqehdqqfqqqif"
	  "cjckqqqqfqqdqqaabhqqqqoqqqaqhbqqqqcibqqeqqqqqqqqqmnqqqqpqqqqcaqqdqqqqqqqabqaqpqqqqqcqjqp"
	  "djqbmpqqlqqqfqdafhiqqqfqqqjaqmqqqqqlieqfqqqqqbqqaqqqqnecqqdqoqagqbiqqqqqqfdqqeqqnpeqqqhq"
	  "qqqqqpcnqfkqqqqqqlqmqqaqhicqdcqkaqaqdqqadpqqnqkqqqqqqqaqpqiqqaqqqqqqqqqfqqqcggcqqqjqbqgq"
	  "qcejqqqiocqqcoaqdnfaqogqiqqqaqqqgegqqqkdqeqqeqqqqfoqqqanqqqqqqqqqqqqkjqgqqqqdgqqqcdmqqqq"
	  "fqqledqqqeqkqqqqeqqqqqqqqjnqqqedqflqqqqqaqqqqbqqlecgqfaqqqlqqqqqqqqnqdqqbqqqqqqqqqqcgqqf"
	  "qqkqqamqbbqqqqqqqqqqqmqaqafqmaqbgmqcqqqmqqbqqqqqhamfqqqoqqqqqqqqqacqqpdiqmqqgaqqqqqddqqq"
	  "dqdqfdaqbqqqqqqqqqqqqqhqceaqlqqqqqqbqdkqlcqqjmfqqqqqqaqqcqqfqecqqcqamfqqqqqqlbqdqfqqqqjq"
	  "qqafnqqqqqcqhgqqqoqqeqekqqqqikqhqpqaqqiqqcqqbeqqqmqfqqqqqqqqeqqcqqqhfqbqqqqqhqkqkqqjqbqq"
	  "cqqqahjd" },
	{ -128, 0.023529f,
	  "fqqnqqclqqmaqiqdpqqaiqqaqccdiqqqeejqqqmeqqqhqqqeiqaaqbqfqqmeqqjcdamcdqdaqcqebqbqqqqqaqpe"
	  "qngbqabqqhqqaqdqqqbhfqqoqnaadqqqqcdeaqeqfgqgqqqqelqacqeamqqqqqeqhqqqdldbqqmqqqcqjqqoqqqh"
	  "qqqaiqqqqckqjqcqpqqqmkqqbqqefdbqbqqqdqaqqqqqqqldbqqqqabgqqqqqqfqhmaboqhnqfqqqnmgaeccqgqa"
	  "qidqgqdqaqcqqcqqcqqdnqqbqaqqaqqjqqqqqqhbqaqaqqqqqmqqqqqqqqqqcfqqqacqmaqqqqloqqkcdqqqpqqq"
	  "qqjpqgaqdqdbacoqcndqoqfqhqqqqqqajgcqqqqqcqaalqcccqqqqdqqqqbfdqqqqdqfenqcbcqqqcadkqaqqqba"
	  "faaeqimqaqqfqjdcacqlqqqqqqaqbdqqqnaacqqcjqqqjqlqqfcqqqqpqhqqcbqqbqqqqqoqfdqiqqqqqqoeqelf"
	  "baqbbqqqgqqqdqddefbqqqaqqqfaqdqmqqkhacmeqqqnqeqqbqqqqdaannajqqccqcbqqqpqqbehqaqqqfdmqqaq"
	  "qqqqiocgqaeqpqqqqhmemhaqaddqaaqcaqcqfqqadqqqqqdqkoqqqqgqqeakqdlqqqqqqnqbqlqbaacqqqbqiqaq"
	  "qaaaqqhcqaqqcqcqagdaqqbqcpqqfqqnacaqqqbaqaqqamqqqeqqqkdpqqqkqqqoqqjpdbqcqqqqehqmqddiqoqq"
	  "dqoafbqqfdqaqqoqdnqqqqhhqaqqqqbaqfdqqqqqbqjqqfgqffacqegqqqdkoqqqqqqqkeoqdqqjqlqqqqqbbqka"
	  "qqaqqegqbblqqqqhqqqqqeqdqfaqlahcahqaqqqaqnaqqqqqacdaqqllqqqqnqpqqabqqobeqeqqcajqqqqecqoq"
	  "elcqabepaqqqqqqqakqqqqcqbdcqaqqqbqqeqbcqcaqqdabqqqfqqciqdqqbqhfqqaqbgbqqqnqqaaqdqaqeqqcq"
	  "qqceiqqlqqbqaaqnqqqmaqacqqqcaiqaoqqbqqemjdqjafqfqamaqqqqonqqdqqdglqdbqfqlqiqclbqcqqdqdqq"
	  "hqqqcaea" },
	{ -2, 0.089813f,
	  "ihqhaqqgqflqijjqqqidhjqpqlmqhhjqfijhfiqihlqgqeihiejgiiqhdhqqqqhqqkgegdiqkiqjqqjkiqqqkqhj"
	  "ifijfmcgigqqiqqiikqjjqlhhqhjlgmkqhiqgihqhqqfqqqjjkkgjqilifqqpkgqklkjfjfqkkhfeqqjqqhlqqgq"
	  "qfqggphiqhhgqffq" },
	{ 1, 0.23909f,
	  "hijhbihgjhgihhiihhfbhihfhiifhiigihiihijhhhjeffgijeihhhjicffhijfjjfhdegighgiilifhfiigihhg"
	  "ggghiheghijgeihfhijhhhhhhiffhhghjgiichghfhjeijgfhgifijigifjiiggjhieaciejhhhiehigghhehigh"
	  "hhieiihgghihgehj" },
	{ -128, 0.023529f,
	  "kmaeicpqfacqfeqqqfqqhjggcqmmiejqqqeqkiqqoapqpqqbcqqgqqqqqqqcqqqgqqjgqfqeqqmekqqhqqqqqpmq"
	  "gqgqcqfqqqqcqqehgfqqqeqeeqfqqhjmkqqgeqkqgiqkgqqmcobdpqqepoqohaqqqpqqbjeqgqehhqqafqqqcqdl"
	  "qljqgggqpqfnokfqalqpfqjqgqmmqqqqfqqqjeqqhqfqqghmqqqdqqqqkhqdqqjbaqqqqfqqqhqqqqhaoglfkqop"
	  "qffqkqqeflqfcqqeqiefiqqqicdqqbjeeiqqqhadqqelqeqljaqqdgqhokqqegaeqqghhjqqqqfpgqefdqeqdqiq"
	  "qlqqqgqihlmabcqleqmeqkgqhqcqfqdqdqqqaqqqqqpqdqlqqqqgmlgqjqqjdefqfgpqqqqpqqgjiphhqqckqqiq"
	  "qqiqqqqqnqcqqqqqdqqqqkmlqqiofaedqqqoqchqqbqejfdqqqqjqgqqqqebqqcqqqqqcqqimndqqfqhqqbqeqjk"
	  "qaekiqpjhqkqqqqhqnadkqqgqfqqjgqhpmdeqqqqdeqqqqfqqqqfqqqqemqqqmjjjqqqqqqqqqqpqqqhbjggqcqq"
	  "idqccpqqqhedqqjlqqqqqbeqqqqqemeqqqeqffdqqgoqdqqfqqqdcqdgqqcqqqfdqqhdqkqfqnadqcgqqafqidoq"
	  "qgaeqqqqqaqqqqlaqfqpdcdgqlcbpqqqpkkqlgqqqqqqqhqqqqqqqqijqqqqqiqcqqqqfcghqfeqqfiqqipqiqfh"
	  "lqqldqeqkqqqqqogqiqdqqqncqqlhgjqqkfqgqhkqqqqqcegqqnnqqmqpqqqqiqqqaqfgqqiqgkkqqqqqqqbqidq"
	  "qqaqqqgqhfkpqoqjbjqjqqphdqogqfqqjbdkqfhqqnmqhiaqqmpfkqqhqqqiqeqaqoqaqegdfipqqmefqqpbqqqq"
	  "qadgnqiqqoqinqkqqkqqflggqqqgmqqqqhqljqqqjqiqaqqieqqhhqiobgdqfqcqggqghqqqfqkfqjeqqgqdqqhq"
	  "qqiqqgqjjemqgqeqqhqkaqjfqfqqqqhqqapqihqqqqdaiqqnqqkqqqqoqhkqiqkagqqjqdagknkqmqqmkqbmedgq"
	  "qqqkeneq" },
	{ -128, 0.023529f,
	  "aqkkaaqqaaaqaaqqqaqqadaaaqdhaapqqqjqdaqqaaqqqqqmaqqeqqqqqqqjqqqaqqaaqaqaqqaaaqqaqqqqqqaq"
	  "bqdqaqaqqqqaqqaiaaqqqaqjaqgqqafqkqqagqaqaiqacqqqaqaaqqqaaqqqamqqqqqqalaqkqaafqqaaqqqaqam"
	  "qqqqaaaqqqahqjaqabqqaqaqfqaqqqqqaqqqaaqqaqaqqaabqqqaqqqqqkqaqqaaaqqqqbqqqaqqqqaiggqaaqqq"
	  "qagqdqqkoaqaaqqdqaaaaqqqaaaqqfaagaqqqaaaqqalqaqeagqqaaqaqqqqgadeqqbejaqqqqaqaqaagqaqaqaq"
	  "qaqqqaqafabafaqaaqqfqqiqaqfqcqoqaqqqaqqqqqaqaqqqqqqaaqaqaqqqbafqdgqqqqqqqqaqdqaaqqaaqqiq"
	  "qqqqqqqqqqaqqqqqaqqqqqaaqqaoafaaqqqqqaaqqaqaaakqqqqaqaqqqqaaqqaqqqqqaqqaaqaqqaqqqqaqaqaa"
	  "qfjaaaqjaqaqqqqaqqcaaqqiqaqqabqaqaaaqqqqaaqqqqaqqqqaqqqqaqqqqaaaaqqqqqqqqqbqqqqkamcaqaqq"
	  "aaqagqqqqaaaqqaqqqqqqaaqqqqqaqaqqqaqeaaqqeaqaqqaqqqaeqaaqqaqlqaaqqaiqiqaqqhaqaaqqiaqaaqq"
	  "qbaeqqqqqaqqqqhgqaqqfabaqaaaaqqqqdqqadqqqqqqqaqqqqqqqqaaqqqqqaqaqqqqaaaaqdaqqaaqqaqqeqae"
	  "qqqaaqaqaqqqqqqaqaqaqqqqaqqqaagqqiaqaqaiqqqqqbaaqqqqqaaqqqqqqaqqqaqfaqqaqagqqqqqqqqaqnaq"
	  "qqaqqqaqaaeqqqqaafqfqqaaaqaaqaqqqaaaqaaqqalqaaaqqaqjaqqcqqqaqaqaqqqdqaaaaaqqqaaaqqqaqqqq"
	  "qjaaaqfqqqqeqqjqqnqqaqhaqqqjqqqqqaqaqqqqaqhqaqqaaqqaaqaqaaaqaqaqahqagqqqaqdaqaaqqaqaqqdq"
	  "qqaqqaqmaaaqaqaqqaqaaqaaqcqqqqaqqaqqniqqqqmaiqqqqqaqqqqaqaqqaqaajqqaqagaaabqjqqadqaaaaaq"
	  "qqqqaqaq" },
};

/* From 130 inputs. */
static const struct sc_quantization light_landmarks[] = {
	{ -128, 0.0039216f, "aaa" },
	{ -128, 0.023529f, "aoabkqadaaaaaeqdeaaamjag" },
	{ -128, 0.023529f, "baaaaoacaaaeaaqaaaaaaaaa" },
	{ -1, 0.061307f, "ddecccadabcbabbc" },
	{ -128, 0.023529f, "aagaiqcaacaijafaagagjieacabaknfadaegeeaaecadcggfaeaoacaebchaaeai" },
	{ -14, 0.049346f, "ccdcbcaccabbabac" },
	{ -128, 0.023529f, "gkahaqafcbaachbadadacaceaaacblaaaacaaaaacdabaagaddeaaadaadadabeg" },
	{ -5, 0.10152f, "dcccddcahfdfdfcg" },
	{ -19, 0.10022f, "cbccbcbaddccbcbd" },
	{ -128, 0.023529f,
	  "hgcjdheakabakqbggceiaeacaeaacfeaadeaegjadaakcdajgciapabaadafaqaacdacaagcqdbajiibahaiaaha"
	  "affahcqf" },
	{ -128, 0.023529f,
	  "aaaabaaaaaaaehbaabbaaadiagabcaacabaaaaaaabaaaceaacafaaaegaaamqabbaaababbabbcadaabbdfbabc"
	  "baaaaaqa" },
	{ 12, 0.11999f, "baccdcddgdecbace" },
	{ -3, 0.13137f, "cbbacdaaeddcbabd" },
	{ -128, 0.023529f,
	  "affcabebaaaahaaddqcbfadhbeabcgiaacedgacaaceheaadaabcbbddaajaehhfbbckadaaaejafecahecgffaa"
	  "jgehdaan" },
	{ -128, 0.023529f,
	  "caaaaabbaaciagaaegaaaadafaabaafadaaaahaaaaaaaajafacaaaaabacbabaaaaaaabaaagcaaacaaaaaaaaa"
	  "daaaaaac" },
	{ -9, 0.12332f, "eddfdedeeacceeaeddedddbe" },
	{ -128, 0.023529f,
	  "hcfeaajbbaadjadbadbadacabecdccaabdfceabaabbjaabaaeaaaaadbaadbfaadfaaaacaaddbcbbaaaaaacaa"
	  "aecaebabbbccbddadaaaacfabcbaacadaaeladadbaabecaebabedaac" },
	{ -128, 0.023529f,
	  "aaaaaabcaaabaaaaaaeeaadbabadaaaagaaaaaaaaacbafeaaaabbaababaababebaafaaaaaaaaaaaaaababaaa"
	  "aaaaacaabaaaaaaaaabbaaabaabaaabagaaaadfbfbadbaaaacaahaba" },
	{ 0, 0.078368f, "ebadeeeeeeadddbdcdcdccdc" },
	{ -9, 0.11425f, "dbadcccddbaccdacdccccbcb" },
	{ -128, 0.023529f,
	  "abcadedbdhbgabdbdfhcacabadbaacdagacaaceaecbfaeedbedbabfaedbdiaaaceaceaidbadaahaccccaaccd"
	  "adababaaaeadadacfdgcgbacdfaebbaacdacceggcdebadgaaabfcace" },
	{ -128, 0.023529f,
	  "aaaahbbabgadbaaeacbaaahacaaagcaadbaaaaaaddfabhcagaebaccbbhggabgaebaabfabaacebaaaaaabddae"
	  "hacbaaaahabaaaiccchgaaafcagbaagaadbahaeeaaaabaeaadaafiaa" },
	{ -4, 0.096970f, "dcccdbabdcbdabdcbbdadbccaddaaccbbcbccbccccbdabbe" },
	{ -128, 0.023529f,
	  "afaeeabbaccagaefddaebabdaaadcbefjeahbefefehbbapacbaaabbccaecbaacqabbbaaadcgdbbnaaneaacdb"
	  "acccaabbaaadadcfdcaeebcacaddaaafabqcaeadfaabfafaaebdbaadbcfabeaeibabaahaacddbaaebacbaaac"
	  "bfbedagdbeqcbhbaagbafacaecaqihbabaeaacdlmbcacaiabcbdcafbahdaaacdbdaebdaeebbfaeabcbcbaaaa"
	  "afibbbebgcacbbbccacaaajg" },
	{ -128, 0.023529f,
	  "cbbabafaddagageaabgbaaaabaabaaaaaabbaabbbaaabaagbaaigaaabaaaaaacababaaaabebbdaaadaahaaaa"
	  "bbaaaaaadaaaaabaaaabbcbaeaabcaaaiaqbaaaaggaabbdaabaabacaabadbdaaaaafcababbaadbafiabbaaaa"
	  "baaacabbbccababafabaabbacabqacaaaafabaaacbbaaabaaaccaacaadabaaaaabafaaaababbcbcadaaaadba"
	  "abibaaaaaaaaaagbcbbhabbc" },
	{ -6, 0.071332f, "dbdcadcbcaccacdccbddeedcabcbcdddabdcdcdccebebcec" },
	{ -6, 0.10537f, "cbcbcabbccbbbccdabcacccbbccabcbaacbbdacccdababbc" },
	{ -128, 0.023529f,
	  "bdcbeacddcabcggebekagqgcaqagaagabaaaabaedacbaacdeaidacagdfacbaahaabdbhabgdaaadedbfpaddaa"
	  "aedfebcffecabbeecabacabeegeaeacacacabdceaadeacaacccacabcbgaaadebcbdeaeeafaqaaaeaadabceek"
	  "acbfcceabadacadddaaaaaiqabadaafqbqeaaagabgcafbaddbcaefaggladakaqfaaabaamabaddaaaabaajaha"
	  "aaadgfaafaaacafcaaoaabab" },
	{ -128, 0.023529f,
	  "aaaafabcbaaabaaaabahageaaqaaaabcaafaaaacbacacbcaaabbabaaabaaaacbaaaadbabbaagaacaacaagaaa"
	  "aaaaabaacaaacbbeaacaaaaaacagaaafbacabbcbaabbabaabeafaaabaabaabbabbacabaacaabaadbebaaabaa"
	  "aaaaadbaaabhaaaeaababcgccbaaaaagccabiaaabbbaaahcabacaabagaaabbaffjgadfebdbaababaagefaaab"
	  "bhaaaaaabibaaaaaacceabaa" },
	{ -8, 0.070751f, "edeaadcacdcbacdcbcbdebdcabccdcbedbbcdbcdbdcbdcdd" },
	{ -6, 0.14306f, "dcdabccbddbcbdcbccdcdddebccbbeccbccceadcddbcacbd" },
	{ -128, 0.023529f,
	  "fccaadhaaadbbcjcdaadaeadbbbdhfgbbaeaaagbdcgddabaebbfhahiaaaaacebebagdfaabcacdcaebbeaacab"
	  "dbcacfbabaabaagaacaaicadiaceeaiabjebbddaaeabgaaaadaacabcdqcaafaaabdcacaabahacdhffabcdiga"
	  "bbcbgffcaaibeejdbbdaaebkaaabfeafafcafcbaddbgdcagcaccaaedaaaabbfbeaddaahaaacaaeddcaacdaec"
	  "aaaabdafafagdcdabddhibfg" },
	{ -128, 0.023529f,
	  "aaaabcbaacaebaafaahcbabaaaddaaaaaaafaaaaaaaaaabbabbabababaaaaaaibaadadbbaehaajabaaacabad"
	  "aafbadaaaaaaaaaacbdadaaadaaaccfbafaaaaabcabaacabhbaabaaablcaaaaabacfbaaacaaaabeaagdaacac"
	  "aaaeaabbahdaacaabccaaabjaaadaaaaadaacacbbfcadaebcbaagbgcgbaaaaaaabacafddaacaaabacaacaaaa"
	  "abiaaabcaabaagaabaaaabca" },
	{ -3, 0.091684f, "ccddcdddcdccccdcdeddcbcccabdddbcbebbcadbbccbccbcdcccdcdadddcdcdd" },
	{ -128, 0.023529f,
	  "bacbiaffacbaicaaeafcaaaacadebcaafadeicbecbaeacqbagdfgbafhddahfeeehaadheffjcdcbaifgebdagc"
	  "gfcaaqbadgbdibaidqacaeacdfafbeaefcfegcjechbabaaeaccaaebeacdhaadaaafaaddaabdbfeaaaakaaaed"
	  "agfhicadgbaeadcaabacbabacndhchcicgicbcahaebcbbchabdfqhaeabecfaacececdabqacdaadcdbbgeaaad"
	  "ibfaababaadccadqaajadjegcfbahdqecbacaeaabdeaefeccafcgcadgfagaabeaabafabaggaaecafbgbhccbq"
	  "edcakaabdabccdbafcdcabemdabhaaac" },
	{ -128, 0.023529f,
	  "adabaaaacbabaaacaaaagaabafaaaaadaadddaaaadabaaqaaaabeabaaabbaahaaaagaaaaaaacbabacababacb"
	  "aaffaiaeaaaaabaafaabbabdaacdbbbbabaabaaaaaabaabaaaafaaabaccaaaaacaaaaaaacaabbabcfaaaeaaa"
	  "aaaaaaaaacaaaaaaaaaaaacabjbabaacaaaabbaaabaabaaaaaaaqaabaabaaaaaabaaaaaqbbaaaaadaaaaaaaf"
	  "abagaaaaaaaaaccjaaabaaabbaaabacaaaaaaaaagabfababaabaaafbaacabafaabbaaaaaagaacbaaecaabdac"
	  "aaeabafbabcaacafcaacfbaaaaaddaaa" },
	{ 2, 0.060358f, "dfdfeeeddceadcbdbdcfdbddfeadddcfcdfdfedceedcefacedbceddefdbeecdd" },
	{ -1, 0.088573f, "ccbdadccbdbbcbccbdbcbacbbbbdccabadbbbabbadbacbabbabbcbcaccbbcccb" },
	{ -128, 0.023529f,
	  "dhaacfefbbedaaaecbhaeaaehdfkefgcaccaedafaaahhdafiaeaaeaehbfaidcbbbackaaglaqabcaabciihafe"
	  "ceaafdahffecaadfadeaegjkdaaagaqffeaiafihcfkcagihgedjaandcgabfjfaaibfaicdbbeebqfeahjfcfqf"
	  "ffmdabfehdbedkadfealacaacfcebdjjegfcgcdecbdddbaahcjbbeegfccdjahhgddagbgaaaiagaaghabbbeci"
	  "bbiacefcgaakcdeaegeacafaffaddgcaabbbaacfgbhfdeaadegbaadaeaafeacbdcfeagdegachabfifacddfeb"
	  "cfdcedaefhgeadcghddagehheaebemef" },
	{ -128, 0.023529f,
	  "aabgaaaabebabaaaaabacaaaaacaaaeacadbadaafacaaacabcabaaeaaaaabaabbaaacdaacbbdebbcbadbadac"
	  "agcaaadaeaaaaaaaaacabacaaaeaaaqbcaadcaadaaaffabacaadcaaaadcaaaaabbaabacaabbaaqababddaakb"
	  "caaaaaaababcacfaaebabbcbaaeagaaabaaaaadabaaaagabaaaaaaaadcbaabaaabbbaaacadcdcaaabaaaaaaa"
	  "afadaaaaaaaaeaacaadabababacaaaabcacabaaabaaabbbaaaacadaaaaafdaaafcaacaadbaadaaabcacfbcac"
	  "baaaaabaaaaaaaaaaaaaaaaaaaacaaca" },
	{ 0, 0.058933f, "cedcdcddcdebdcddccdccbdebeadcbbdbddcebbabedbeebcdbcadddcddddebbb" },
	{ 0, 0.11179f, "bdbeacccbccbdaddccdccbccbcbcdaacadbbcabaadcadcbbbabbdbcaccbddccc" },
	{ -128, 0.023529f,
	  "aqaecbchagadbaeqhefabagaablfcaaaadabaabgafbakdcadbqafgafgbbcdeaaabafgaaaaheabagaeqfhddij"
	  "adedaabaabcadahgabafigahiacqhccifeeibcaadhcffbcbfigagagfbamahbbbddqcaedagaabfeabfaheeafc"
	  "aabgaaafdcdaejahiajadadaaaafacgaebdbbcaaedeabcdgedafkdiaeekqbfpabaeaecbaaafabcbieaaeacdd"
	  "fbadaaddfbgaaaaehaifakcabccdacabcbeabaaagcaaeqfegeafhbaahceaagaacaadedidcicadadegbbaaedl"
	  "aeabaaaadadcgfeaqqdehcdacaafbabi" },
	{ -128, 0.023529f,
	  "iiiccaaaabaiabecddcaadaacacacdcceacaaiadagaaaaadccmecaacdajaaaaahcbacadbbaajacabbafaafaa"
	  "aaaehaaccaaebahccdgiaacaaiaqabaajabajadaabijaaaacadbbbiahcccaaaaacoahabdaekccbfckgaabaaa"
	  "bebaagabaabbaghacaaababgabaaiaahaaabhiccddacaaeaaebaafhaaahqaigahabfacbbccabaabjaadegaca"
	  "ahaaiaaabaabdceiaaaegacaicagbaabfbbjaaadabcbaqaeiaajachiaacacaaeacclgdakdaacahdaaaaaabia"
	  "bacchbbaaebgdaaaadabaacjaaaacbaa" },
	{ 0, 0.094115f,
	  "cbdecdedcddadbdedceedcccdcddedceeedcaccddddddddeecdddececdbedcdedeccccgbedcdedbdededfddd"
	  "dedddeecddfdedcdeddaeccc" },
	{ -128, 0.023529f,
	  "ahbaqgabakahabaaaacbebeeaieciddabbeaakkeibacahaabfedfdabihchaciqibaacebfjlaabfaaaaaldeba"
	  "aableacceaaiaqacbacbdfccfafqgaabaempaadaaabqabeqqcdaahaabgacaaddaejdcdaacaabaqamieaadfaq"
	  "qkqbjehceaebheaeagqqaabhdagibaiajbnmcedjqdagealadaaecahbihakfaggdbqaaafhaqbndaeaaeqaaaea"
	  "nhaaaaadbagafaleagadbaeddceaaaaaaafdaebbfqeafdhaabaambhciqaddaicfaaakcchqfaaaagbqbbafaog"
	  "ehfdjdcqqdaqejaachdaaaqaddjjahdaaaedkahacaaciaaaaaeaaldagaadahfqhaodbdeqaejefioaaaaaafio"
	  "acaaqaceqqaedacbadabaaebkipadickdbcacqeqejcdaaaaaaahaaaibqbaajaaecdbdeffbaaqaabaagbaaaha"
	  "fadfafaehbedbccaacciqdaedecdqegkaacagadaaeaabaaaaaaddcdaebgdceaadbbqbcbbqjdcadaaajfbaaai"
	  "cdaabiaaadgaeghehbcaaegefaabaaacadbfddagaabababcbaaqkhca" },
	{ -128, 0.023529f,
	  "baccgaacadbcacaadcbcacaaabccfabdabbbbcbbbdacdaaeaeaeaaaeaccaabbqbaaeeaceaacbaabaaaaabbda"
	  "fabghbcbddcacdaadadidaababalcbbhgcaaccbaabaqbaaqggacaaabaaaaabcaeaaacbbabecaaqadabcaaacq"
	  "qcabcaabbaabcabaaaqqcabaaabaaaaabaaaaebaqadacaabaaefacfcbaacbcabidqaaacbcdaqdbcabfqeadad"
	  "dbaagaccdkacadaacccbaababaebbeaacbbdceaaafbdadaabcbfaafacqaecbccacddaacaqafacaabqccaaagc"
	  "agabcccqpbdqacaebdaaccfhbaaabbabcccbaadbcaaaaaccbgcacabadacbaceqaabcabbqcdccaacaadaacaaa"
	  "eeaadacaqqabbbdcabaabadhaaqaaabbaibaaqdqaababacgdaaaaaaacqcababgedbaaababadqabbabcfbabab"
	  "adbdcabbabeaacacbaadqaaaabadqdcdaaaadbaabbaedaaaacabbebaaacbcabffacqabacqabcaabccadaaaad"
	  "gacbabbaaaeaccaaabbacaaaaaefaaacbfbacdcbbabaaaaaaaaqfcaa" },
	{ -1, 0.040057f,
	  "ccbddbcdebedbcebbdcdceccabbcdcbbcdecbdcdddccbecbccdcdcededcdcbcbcdceccacecccddbebbdcdfcd"
	  "ddebdacdbbcccccccdbccccd" },
	{ 0, 0.11712f,
	  "cbefceeeeeeadbfeedeedddedcdefddfeeddaddededeedecedddeedfdcdffeefdfccdefcfedeedceecfdeded"
	  "eeeedfdddefeedcceedaeced" },
	{ -128, 0.023529f,
	  "biafaqdcaheaqijoanafaacqqdmqaececjhqecbhbbdddaeabgbfbqqakegdjcqfqdbnhlkadboqdcaqaqeaalad"
	  "qqeccgbqhdecqqaacqhiqmcebcdefdqegbqchqgcdadanqgambedccnbqgcjdkbqldhbehqfhqqqqcqqeqaeqafe"
	  "feegfqdhggeiqafqeiaffaqaefbgqdgdqbhjebqqfffdagpddaccaagdedaiqecebcgdeqhdfmfaddqdcaaafbfc"
	  "bjgeigbcgiaigngdafhgcekhfkaeaqdabcdajeipbagahqkeclkdeafqeencadqfafecdqnakqqkjdcjgaaghfgb"
	  "qgeflfieaqcbehqaboefapmqaqgeicachgbcaqqfgkafiqdfcgjcemagjcacagflabeaahqaafqaccdqfeqajabj"
	  "kcegaacadqgdbkafqqbqqqaqacfqqjqqkglfdicffqqjbgbcedfabebepghiejqchelcaqdcahnenaqfdacdqhkc"
	  "pgmaqaffqhafdaqjbigfhqdqqgackgfmjblamkmgpaepkaepqaqcdqdecaahdmcdgcbfqcebqjhqdhqgaajqacfe"
	  "dcpghkemqbmqbdcdhcdafmbhhqqdaeaqaoaclqahqaqaifaagqijhagh" },
	{ -128, 0.023529f,
	  "dgbacqccfaccqfaqciceaacfqbcqacacccaqadccbaebdcedcabbcqqaddaaaaqaqcacaabddbcqeacqcpaagdcc"
	  "nqbfbecqaaadmqafdqabqddeabcaceqaaaqcfqcadeaccmbdqdefabebaaaeaacqdgcgaaqabqqqqcqqeqbaqcad"
	  "ebcdcqcccbceqbcqdadddaadfabdqcaaqeacebqqaebabdbbdafdcaaecaecqddccdddaqdccaafidqdbddbadca"
	  "aadaddebadbeeaeccadebdcbcbacaqqccbbecaffeaaghqbcbaachcaqedaddcqbcbdchngaaqqeaabdabbdaabe"
	  "qbcdbcgeaqbadaqdbiaaaehqaqacbbcdaabbbqqeacaegqcabacbahcaddbdbadaefaibdqcaaqacbaqbeqbaccc"
	  "adcdbacceqcbaebaqqaqqqbqbadqgcqqaccdacacfqdeaccdbaaaecddcaccaeqdbakdaqbabceeacqbdcccqagd"
	  "qabaocadqkbebdpccbdabqdppbgagcdddfcbabaeqfbaeabdqhqccidbdacddddbacdgqdaeqaaqiamcaaaladdd"
	  "cdhbdjadqaeqadacadaabaedeqqbqdeqcdaeaqfdqaqeafdcbqdbchec" },
	{ -1, 0.037379f,
	  "debecdcdeagfddgcccdddcddbcbdfdebcchddbddddeccfdcccddddecccdccadcbdcecdbccceddfdedddccqdd"
	  "ccqbdacccddbcecdcddacgec" },
	{ -2, 0.13726f,
	  "cbefceeffeecebgeeefefdfdeddffededeeeaceeeedfedececeeeeefeedffddfdfddeeecfdeeeedeecfeeeff"
	  "eefedddedefefecdfedaeded" },
	{ -128, 0.023529f,
	  "qpaagoklqneqqjeqcelqgbaacldqjiicaideaedmkhhhqqgbedqfqqqqlacemdfkqaqhqqabqcqqckjcjbdaqjdb"
	  "eccjdhaqqkaqfodgbqaceqaldbaqbqckmeigaidqqqaqefbjahqaddqqdqqqqqiqlhqfdhlqqqgbqqabdqamjdqh"
	  "cqdcabdcjmdjaqdpagqqciaqqhahqgqfcdebcdqbnacepiqcqqgdqqinhaggpchcqhjjdqahqqjbfbqqmeaqdcif"
	  "qaaeekabaqajihbjcqaqkbqfdedebcafgaqfqaafdgjlaeeaeedqleqaebbqqqfkfepgqeccbqagbcfqgffqqdeq"
	  "fdeanhcchaqhcadbqqpjkaamaqqhqcoqbcpaqeqbaaibjaqaiceibqqfcaqdqfqeqgebaqakhbhpeqqhehfdqdjh"
	  "amlbakjmnicqdklccqqjeepqgilbqfdblgdbaqiadfdajaqqqdgfdfeabqbdclqqaaqedhfdaqdqneapelehchfe"
	  "dqqacaagbgqdbfqggbeblgqlqqqfgbcbbajjaeqfkbdbeclmbfaihkcgqaagqqfcblqifadbaqhfajbacpqahaqq"
	  "aaqbpeabkaqgqadqcgadecpagdlqciqqcoqgqqofqalqdbhabcqccqgf" },
	{ -128, 0.023529f,
	  "qfadfabqqdcqqaaqdahqeabbacfqgbaeeegacbdbbcbaoqaffgqaqqqqecbabfabqjqfqqcfqcqqdacecfagqded"
	  "deadcbaqqgbqadbheqfdbqbababqaqaddaeaacdqqqaqadbbcaqcacqqeqqqqqaqdeqbdagqqqefqqdegqecjcqg"
	  "eqchgdceebcbgqbfaeqqeaiqqaaaqfmecaabaafdfcfefcpdqqceqqadfcacbheacbeadqccqqddddqqjbbqchaf"
	  "qafaaaagaqdcbgadfqaqebqcfbaeaeadacqcqeafgcaabceeahaqgeqahcdqqqbgbfeaqaefbpaccfgqdbcqqcgq"
	  "aabcfaaedcqdfcegeqcchbadaqcfqadqbahaqfjbdbabecqaacgbfqqedbnepaqahbcecqcdabbgaqqcebbgqcca"
	  "fhccgagcghbqbgagaqqaaeqqcfeaqbdccdaebqccahacacgqqaecbceeeqbcffpqbfqcacdfcqcqgfdqdabecadc"
	  "aqqdcbaabapbdeneadabdeqeqqqabbdcdddaafqfdecdcaeecceceaadqdabqqadceqcabeeaqdadgaadqqbahnq"
	  "ccqbqacbbdqcqbcqbbbhdaqdddaqeeqqfhqbqqddqddqebbhcgqcancf" },
	{ 0, 0.040143f,
	  "egbfbedeleqqhgqcddcdeibqcqbqqqqbbbpeqbdcgcqceqecbdbdegqcedcbbaccbdfqgcahdcpdcfedfqfcdqdc"
	  "cckaqacdddcccqbccccgdqfa" },
	{ -2, 0.14534f,
	  "bbdfdfeffdfcdbgdeeeffdfeedcfffeedeeebbedeeeeeeecccedfeefeecfecefdeddeedcedeeeedeecfefffe"
	  "feeedbcedefeeeceeedaeded" },
	{ -128, 0.023529f,
	  "fpkqiiccllqcgqcfqpedqdqbggqjgdcqeeeeqnadqqqqefdqagqkcdhbolciqhdffqbgqbekqgbjfmmqqcapgdpa"
	  "djgdqfgqqcqegcchifpbeqddqqcepggdijifhfnjbcpndfqacgqdoedjcbffbakqcheeqhpqflcmighqpqiifqfc"
	  "iqfiqdqadccqkkqiqccbqfekekdegqidegheqcqghdqffhqenjeqfmjgqecjpqbbfpfqcefkfkedhdqkiqeqeqff"
	  "qqfcaqqpqqiqqbeceddqqqqqhipflqmqbccqkfpbdnjqgqndeqecqeqqqkqhheqikbpqcqgbqqpeqmcidaqdfqcd"
	  "bgqldqdqdecfefqohqdfqhieqqcqhdninfdicdcdgfafecjagebdhcpdnfqcdihhqhgqqoaadqeiiecifadbhqdh"
	  "eqchipkpqncepeeqdidhqqbmgiccqfgdnqfjcoiqqhqqaccggqgqqcpcqldleakkqqfdqqjqnkkqbcfinbencgqo"
	  "edqqdqfhaogfbelqhqqhceqqemehhllpbqfqqbqpeccepddfcqneqchacnqpmgfqhbhhhqqqggdgqjqohhicapbb"
	  "eqcaqbqgioooqhcffeibdjegqdfdfdcceddgpiqqaqghlhchbeaqiqqa" },
	{ -128, 0.023529f,
	  "aqiqaaaaaaqadqaqqqaaqaqaaaqafadqahaaqfaaqqqqcakqalqaaaanqgaaqaiemqaaqafaqfaaaaqqqabqaiqa"
	  "aaaaqaaqqaqaaaagaaqadqafqqaaqaaaaahcaaqahaqaagqaaaqaqaakeaaaamaqaamaqaqqafaqaaaqqqaaaqaa"
	  "iqblqaqiaiaqaiqaqaaaqaaaaqaadqabadaaqnqaaaqqaaqdqjaqaqaaqaaaqqaaeqdqiaagaafaaoqaeqbqaqac"
	  "qqaiaqqqqqaqqaaaadaqqqqqaaqaqqqqbdmqgakaaqaqaqqaaqahqaqqqaqaahqaaaqqajacqqqaqhaaaaqaaqac"
	  "aaqqaqaqakaaaaqqaqaaqaaaqqfqqaqaqaaaaaaaaaaamaaaaaaaaaqaakqcaaaiqahqqqhidqaqaaakacaaaqaa"
	  "aqaaaqaqqgaaqmnqamacqqfqafbaqaaaqqdaaqaqqaqqaaaaaqaqqaqaqqaqiaqcqqaaqqaqqbaqhaaaaaajaaqq"
	  "ahqqaqiaaqaabaqqaqqacaqqaaagaaiqaqaqqgqqaagaqcaaaqqaqaahaqqqaaaqaagaqqqqgmkaqkqqaaaaaqlj"
	  "aqaaqaqaaqqqqaabaaajaaaaqabgacaaaqaaqaqqgqaadaalglhqakqa" },
};

/* From 82 inputs. */
static const struct sc_quantization near_face[] = {
	{ -1, 0.0078740f, "aaa" },
	{ -128, 0.020621f, "khefhdkhbnaaahggijijfbkb" },
	{ 20, 0.14668f, "mkkfkgnianceehjjhkmkhcme" },
	{ 31, 0.085331f, "dfeggdibehfcadcdafcgfcae" },
	{ -128, 0.035441f, "jedjhdibgieaelehffggfcfg" },
	{ -22, 0.15674f, "fedeidgaehgbfjafgafihafd" },
	{ 26, 0.092157f, "fcjjeghbfagbcjggfcjkifebekhg" },
	{ -128, 0.029794f, "eaeieagbfgdcchffdcefeddaijhf" },
	{ 18, 0.17241f, "badeeaccedaccfhbebfdacaaeeag" },
	{ -128, 0.029794f, "eaeieagbfgdcchffdcefeddaijhf" },
	{ 15, 0.076561f, "ecfggdcdffdecccheakfabdalgfjehki" },
	{ -128, 0.059661f, "hggiidfggiefeiekhdihfdgakjgkilno" },
	{ -16, 0.29083f, "hehiiagghfeddifjjbihfgeagfdgfijl" },
	{ 27, 0.10602f, "jehjeiiigfffchigkamihffdhfhkkhhhijjj" },
	{ -128, 0.030730f, "cacceabbcddcaeaeeaedeafaebgegeeigihh" },
	{ 0, 0.21584f, "dccefbdcfeceaecgccfecdfcgcgdegfgdefd" },
	{ 23, 0.061925f, "cbdfbbdbadacaecbdceeccfaeedecacdegeeghdhhe" },
	{ -128, 0.038630f, "cdeeecbcagcdbfdfhhddfafcddeddbfehlfhjjgkkg" },
	{ -43, 0.32002f, "ceghbefceeafbcceidebhcggceggdbeeejfdfcbeha" },
	{ -128, 0.038630f, "cdeeecbcagcdbfdfhhddfafcddeddbfehlfhjjgkkg" },
	{ -6, 0.081608f, "fdeicbfcbdacbeddffbdedecdedfcccedfgighgfffhhggfh" },
	{ -128, 0.061251f, "ecefdcebdfaddfeehhbdecfdceedcfcfghhigiffgjjjiilj" },
	{ -10, 0.31503f, "cddgcbdcceaedgefggcbdceffedcdddghggiffgcffhedffd" },
	{ 15, 0.094283f, "cdfgacgbfdbebdcccgdefeddeebfeegeakeghggeeehijhghhkifieil" },
	{ -128, 0.054627f, "gbeebcccceacheccbfbcgabbdccechcceifgfhffffgigfhhjlkgkfkn" },
	{ -8, 0.28793f, "edhgaceddgbbhececfaegdeabfceeeecehdhdefdeddhedddhficfbdh" },
	{ 17, 0.11442f, "fcegaebbdhacgiafdjfgffecfccaefhbfeghfgcfbgiiigeeiidjjijinglkqlkk" },
	{ -128, 0.051408f, "ebddidcabedbhdleagdchaccgbedeicdfddgjgcdeehhfgjcildhlihlnglkqlkk" },
	{ -5, 0.47231f, "giiikhggeicechfgajefkehdegigljhdihijogjdhikihhjhgjgiikijihkjmkji" },
	{ 17, 0.45675f,
	  "jkkjpjjilnojqlqlhononjkiqjjljnnlmnkomnioknnmlqpnoqkmqonqqqnqqqqnpaqqqqqq" },
	{ -128, 0.19703f,
	  "onjmpmmkinqjqmqmqnjlnjninmllnnjlnknpmnjmklmpjqqjoqhmqomqqpqqqqqlpaqqqqqq" },
	{ 10, 4.3896f,
	  "qqqqqqqpqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqoqqqqqoqqqqqqqqqqqqmqaqqqqqq" },
	{ 12, 0.57345f,
	  "nfdikjijkqaeqjllnildjkljekklqpkmmomgflfddidkmonenqakmignheqknllnghnhpiqnooqqnolj" },
	{ -128, 0.27167f,
	  "okdipqmqkqafqhlpnpldjqqjfqpqqqlolomgfqfddpdqnqqeqoapmpfqheqkqpqpgaqhqjqqqoqqnqqj" },
	{ 19, 3.7611f,
	  "qhlqqqqqqqdmqqjqpqolqqqqeqqqqqqqqqqihqnfiqiqqqqkqqaqoqqqjeqnqpqqiaqlqkqqqqqqkqqj" },
	{ 23, 0.84146f,
	  "ahhbjidlnkahpfkbgihdimekhfekblfifkdhigggdgcgkdjfmlgfhiqhjiajhijndgkkfmlennhjknpmpmionngl" },
	{ -128, 0.52961f,
	  "cqfclqqqqpaqqkqeqqqdlqjkkqqqenqqgqfqgqfpdqcjqqmeopghoqkjhfdnqqqpdjojhlqqqqjlqqqqqqqqqqin" },
	{ 8, 10.830f,
	  "jqhkqqqqqqgqqqqjqqqkqqopqqqqlpqqqqqqkqgqiqeqqqqnqqjoqqlqqfaqqqqqcmqoqnqqqqnqqqqqqqqqqqhq" },
	{ -128, 0.52961f,
	  "cqfclqqqqpaqqkqeqqqdlqjkkqqqenqqgqfqgqfpdqcjqqmeopghoqkjhfdnqqqpdjojhlqqqqjlqqqqqqqqqqin" },
	{ -1, 0.64854f,
	  "fhecfngoeibqjdkeficehqeghfgickaeekcfgkjhegheihnbighekekfjdcghfhmcehgiihfjqfmngimkmfkbkef"
	  "ingjndlk" },
	{ -128, 0.67297f,
	  "cqkblqoqqmaqmfqdjqggqqhqhqqqcqeieocqgqglcjdfnmqckpkfmikjgihqpjlmefqqkjqjpqqmokqpoqqlfoqi"
	  "qqkqqhqq" },
	{ 1, 10.310f,
	  "hqqipqqqqqaqqqqnnqqqqqgqkqqqhqjqmqjqmqkqknfpqqqcnqqpqqqooqgqqnnqjmqqqqqqqqqqqqqqqqqpfqqj"
	  "qqqqqnqq" },
	{ 1, 0.67243f,
	  "bjibdhhmfibmifjakdbddlfijglhekbkagbfcfegeghfefgdifkeeafflhagjhhhghkiginejgehbdhjimikfphi"
	  "fobmicfk" },
	{ -128, 0.91131f,
	  "bqiaqnpqnnaqpfqbjjeqjqkqlmqncqckckcnqqomhjdekjqcqqpgqdjhipqlqnqjhfqqmiqhqlqqhgnpnqmqmqnh"
	  "lqfqofqq" },
	{ -11, 9.9759f,
	  "aqpfqqqqqqaqqnqfopcqqqlqqkqqgqkqfpdqqqqqohgqooqgqqqlqjnkqpqpqqqqnmqqqiqjqqqqhhqqmqpqnqqh"
	  "pqlqnhqq" },
	{ 14, 1.0774f,
	  "ikhfknejgkhllgkchnieiidlmkhnggajdkigkgkhfhhjjifeihohlaejqjnjnjlamhgiiinfmjnmqhchkilignki"
	  "jlehgbcf" },
	{ -128, 1.0396f,
	  "dpqaqniojqaqofoakmfihqqqkqqpbkaibpdiqknnkndfqijboqqlqafjiqqjqnqcieqqjjqnqmqqifflqqlnqqmm"
	  "iodlkchk" },
	{ -12, 10.680f,
	  "nqqcqqmqlqbqpoqampomnqqqmqqqhkakaqhnqnqqmqhmqmicoqqoqcjnqqqkqmqdlmqqnqqqqoqqnmpmqqpqqqqo"
	  "qpcnqdmm" },
	{ 1, 1.1092f,
	  "ffjhhhhflggljhhgeihhhjffelekhgkfimbfcdfejdffkhdgejlgieehghmfjhiidfehgekfqkkjmgajlhkqhqij"
	  "hqejhfdk" },
	{ -128, 1.1630f,
	  "cqqbljghjkamkflaqqfgiljkiqjqdqbqcqgfgfqipgcjqijbnqpqoaegiqnnqjqdqiiplgqjqkqnijbppqnpjqll"
	  "knfjqbdj" },
	{ 4, 14.297f,
	  "eqqhpqonqqlqqpqiqqonlpoqmqqqlqkqdqlhhhkkqlkmqnpkqqqqqfmmqqqpqpqlqqpqqjqnqqqqkpaqqqqqoqqq"
	  "pqqpqajq" },
	{ 6, 0.84171f,
	  "hafchifgfhqfijigjehhqgejijggchkcjegfeqmcidfajmhhgaofkgikgoihfqikdjefffcfgkeilegcehjhfdhe"
	  "gkffjhfc" },
	{ -128, 1.1323f,
	  "cnlcmmfkjjamlemaqqgehpiigplqbobiblhhifqinkclqjjbjqplnagfiqnnqjqdjiglhjniqmnqikckknnqmnjn"
	  "hmghqcfi" },
	{ 112, 0.64756f, "af" },
	{ 126, 121.15f, "ecbaaa" },
	{ -8, 2.2880f, "meddefiidecccdhbjdaabehfcgccaaja" },
	{ 11, 102.98f,
	  "kommqjnmqnqpklhpjonnqknponqojkgpjnffqjlmpmqqqkeolnccoijjqmqomkemmnaanikjqoqoljejomaanhkj"
	  "qqppmiej" },
};

/* From 140 inputs. */
static const struct sc_quantization far_face[] = {
	{ -1, 0.0078740f, "aaa" },
	{ -128, 0.051862f, "fdggedhckhhfegfhcjmhjgehgdeadfef" },
	{ 7, 0.16323f, "dcdeabfdegfbfhbcdjfhjdcgefdaddeb" },
	{ -128, 0.036982f, "daccfcdb" },
	{ 10, 0.19205f, "faccgcdd" },
	{ 7, 0.12414f, "bgcedcchelgiefabaccdcaieifjiegcf" },
	{ -128, 0.059451f, "afccedbcfgigcdbdaccdcaedfeeadeag" },
	{ 4, 0.30857f, "efbeehdbhhjhggegdffefbgfeghadfeg" },
	{ -128, 0.044660f, "aabbbbaa" },
	{ -32, 0.34333f, "ffgfeada" },
	{ 7, 0.16512f, "hafgddqdfebcgffdchabggabceeeccib" },
	{ -128, 0.087964f, "cdfdceddgebgdeeecdfbcbaedgdaccdg" },
	{ -8, 0.48116f, "cddhbcgcdgchcedcdcedfcbgegbaddhd" },
	{ -128, 0.044001f, "bbaeccadadbb" },
	{ 21, 0.29813f, "efdffgehagge" },
	{ -128, 0.087964f, "cdfdceddgebgdeeecdfbcbaedgdaccdg" },
	{ 5, 0.12192f, "fhbefeffadibdgbejefgiehhccfjefdcdeefbcdcfbcefeed" },
	{ -128, 0.093095f, "bdcdccedccbccdddccfbccaedcdacbbdghhieeggiefhjhhg" },
	{ -16, 0.40511f, "cdcebgghcgcdcgfgcbhcaeabedeaeccdhjghdegifggehgfg" },
	{ -128, 0.045593f, "abcaedbabaha" },
	{ 22, 0.27365f, "ccbdgdddcabd" },
	{ -4, 0.12798f, "gidghegifejgceidhiigifihefdekgiedcccageccaecfccd" },
	{ -128, 0.090179f, "acacbcceacaccbdcbbeabbadbccababbbcecbefddbdbgfed" },
	{ 2, 0.50268f, "dhefcdefcdafeegeefhaddgggfdefddbeefeefidfdgeghie" },
	{ -128, 0.055013f, "babfcbbabcccbbcc" },
	{ 8, 0.26417f, "cdacdbbbbaacaacb" },
	{ 9, 0.21041f, "ekhghmhefgjeegkgjjhihejjfkjmlghgidhgfidbedddfgkgefedcdfcfaecefcg" },
	{ -128, 0.097366f, "adbcddbbbdbbabddbbgabaadbcbacacbcacdafcababbdeeeefeecdfcfaecefdh" },
	{ -4, 0.65961f, "gdhheegeegbcbcfgfbgacdehifhdbbcceciecgdgedejlhfgfifffeifgdgfihdl" },
	{ -128, 0.054600f, "dddbccddcabbaacdbdbedcdc" },
	{ -8, 0.24326f, "addaededccedcbcdbebeccec" },
	{ -128, 0.097366f, "adbcddbbbdbbabddbbgabaadbcbacacbcacdafcababbdeeeefeecdfcfaecefdh" },
	{ 4, 0.13002f,
	  "dhdhehheeejhgdfeldcfedfdffffheededeefbhebdfgfdgcccdegcdecdegeedebcdbcbbcbdbccabbbdcacebc"
	  "cdaeabcd" },
	{ -128, 0.11607f,
	  "bebddecbccccbcddccdabbbebdcbdbbbcadebddbcaabdefccdeedefcfaedfdchffgefefffgefgefffhfeghff"
	  "ggdheegg" },
	{ 5, 0.51289f,
	  "dhegegfdeeddhcfgedgbdgfhcffefeecdcegegeegaddeggfdffdeefdeeeghgdjfghehdgfhfffggfggggedfhe"
	  "gfffeggg" },
	{ -128, 0.092631f, "edfdcedeecaefeegfgahdcdeeeeffded" },
	{ -12, 0.30049f, "dccdbeaebcadabacbdbcabccbdddcbda" },
	{ 12, 0.15650f,
	  "fjhgjjeegfifggehideihfifgghkkgfbkffjlfhhfghbffgiheehfffdfddfeedcefgedeedccdgegffeebcfbfe"
	  "ddechffcfecebccccdacbcdacecedddccececcfb" },
	{ -128, 0.13765f,
	  "cfcededcceddbdceeccbdccfcedcecccdbeecedddbcdfegdddefdeedeaedhdcfefgeeffgfedgfefggfcdgeff"
	  "geehefgdjhfiggfgfhdgffhegihjihhggigigfjf" },
	{ 8, 0.44568f,
	  "dgfefhecbffefcefecgdeffhfffdfbeeececgegeccacehefedggegfeeaededffeeeecggegdcgfbeggecahfde"
	  "feghgegeefdfcfjddgdddffcfiefhgfhhifdiikb" },
	{ -128, 0.071761f, "dadbefaabdadbdccddfedcbcecedfecb" },
	{ -18, 0.33161f, "ebcdcfabedadbeedacdddeacfefffdcb" },
	{ 12, 0.30483f,
	  "nkmfmkkekhmjhgljkhfklhijllonpjjeljhmgfjkelffikohghilkohegjkjfhhfiifijchefjkfbifbfhhgefgf"
	  "hefelihdaeidgididifaeeadhcfgaejjfefchgfh" },
	{ -128, 0.18228f,
	  "egefehfdeffecfeefeddeddfdgfegeedfdffddeeecdcefheeeegfgffebfeeefggggggcffdfegffddggdfffee"
	  "gfgefhgdcdhhhhchdgeadfdcgcffbhhgfeheggfe" },
	{ -3, 0.59020f,
	  "ifhhggeefehgfehgfddacghgehfefgcfffleiegefegbfehigfdeegcjheehgcfhffeeigieeddehhcefefghfhg"
	  "ghgedkjadcchkhdjdgbadefdgdghbieiiggdhdgf" },
	{ -128, 0.074972f, "efffgeafbfdfcfegcedcjgeegddddfeefcbb" },
	{ -3, 0.23348f, "bfddebagdfedceccacadeeecbdeecedfeccd" },
	{ -128, 0.18228f,
	  "egefehfdeffecfeefeddeddfdgfegeedfdffddeeecdcefheeeegfgffebfeeefggggggcffdfegffddggdfffee"
	  "gfgefhgdcdhhhhchdgeadfdcgcffbhhgfeheggfe" },
	{ 22, 0.14868f,
	  "fjehhhdhkihgfhhjhegffgeeijhdljkhidjhffkicdiddgfifgfgeghmddigffgffgiebfieefefdffbheiddahf"
	  "dehefkeegfgddfdeehhgdfgefghfgbebegiggigfcccabaecddcagadc" },
	{ -128, 0.19197f,
	  "eheefhgeefffdefeffdeeddgehffhffffdffedffddddfghfefegfhffeaffdfeghgggfdgfdgdfgfdcgfefefff"
	  "ggggghheddhgihchdgeadgdbhdffbfggffheggfeijjhihlikjjhmhji" },
	{ -9, 0.56152f,
	  "fhigfffeggifeggffggeffgiehefifgfgffghehhffedfhgeeiefghfgeeiifgeiehiiifggfgfhhffghhggffei"
	  "ffhggiggechfffefdieadfdbgdfhbeeggdfeihfghkhggikggiikljig" },
	{ -128, 0.057646f, "eceecccefeabfdcdcdcecgeededfdeeeeaeecfcdbeddeede" },
	{ -1, 0.24059f, "ffecbceffeabefceeffedfgcefdededfdbeeaedebeedfdge" },
	{ 18, 0.15470f,
	  "fjcehmeehkjhgiihhfhjehliflkjjgjjfeifhgjfghfgglgighgipfcgghhhjliegedfhehhhhiiefdghghdgfig"
	  "hegdhheieefgfhffgcdmigjhcgfhfefefefghjhgeebfbffefehffgeccaagecedcccbecdedbadaedcddeddbdc"
	  "baadbedeacdbaecd" },
	{ -128, 0.19090f,
	  "eheeghgeffffdfffgfdefddgehgfheeefdfgedffddddfghfefefggfeebffegfghhgffdgfdfdffgechgeffgff"
	  "gfhggggfceggghchdgeadgdbhedfbggffehefgfehhfgghjfkhigjghgighmkikkjiihkikkjhgjgkjijkkjjjki"
	  "hgglhkjkgjkhgkij" },
	{ 2, 0.49651f,
	  "fggffhdfefdfcghgeffgefdgeihhhfehecgggefhehgdhhffehehgicgeeghfhhghgghgeiiggfggggbihggegfe"
	  "hffihgheaeggghggeggbafdbgbefahgggdgfeihfehgddiffifhfhghfjfjoigiijihellkjljfhcjghghigjhje"
	  "ggfmfjgifhkgjhif" },
	{ -128, 0.054130f, "dcdecbddfdddadccddbceaefdbbebbdeceeddcbceedafefdcdeebddedfdfddfd" },
	{ -4, 0.22570f, "fefdgcgehheebgdegfcegaeffdcfccdebcdegeecfdeahegdegffdeegggefdeef" },
	{ 17, 0.20256f,
	  "hjhggniggkghfimjfhehhhihgkplijjleglhihkfdjefglfkighhmjglfihgfhiifhifdefiihgjdigffgiffgif"
	  "hdffhfgdgdjgghejdiiigfejeffehefggjgjhhdjgheiifcfedgfehhhffffeeefdkgfedfcefefeeeedeeffdef"
	  "cdighfefbdddfefecebceeecedcdgffegfeddccbggefddfceeccdddeededdedeeadhfbcfcfdedaeb" },
	{ -128, 0.18053f,
	  "dgdeghfdffffeeffgedefedhfhffgeeefdgfedfecdddfggfeeeefgfedbfffffgggfggcgfdgdefgebhgeefhfe"
	  "gfggfgffcdggggchcfeacgdbgdddbgfgeefeeeefggfgggfefghfhghhgifjifhihhggifjhhhfhfgjfighggigg"
	  "fgghiihhefhgfhgigifhjjigjigikjjjkjijhggfllkjhijgiighjhhijhjihjhiifiljhgkhjkjheif" },
	{ -12, 0.47173f,
	  "hghhdddegjlhheffeeegfkghggfgiiedffgefheieffhjfgfhfffggggbfdmjfhhklifmhiihhfijjgdhihhiigi"
	  "jfjgfgfffifjighlgiiffjgdhfcgaighiflfeghekgfgiigikgjgggkgllkkkhfhfhfdhgghnkhngjmjihgihihj"
	  "ifioigjieekfjjigjojkknngnhlgmlnoojlkkleflqpppmgjnknmionmoikonnnmhkkqqkemhmnnmgnf" },
	{ -128, 0.047784f,
	  "gdfdcfcdefcedddcdceceeddfbgeeddbdeffedecdeafeedfeddddcdefccfefefdecedgdfcbfedcecfacefdef"
	  "dcaedfed" },
	{ -1, 0.17020f,
	  "idfegfeefhghdgffeehcdefeefhffeebgegfdfhdfcbfhfghfeefgffehedhefggghddefegedhecehdeadfgchg"
	  "dedgegef" },
	{ -128, 0.18053f,
	  "dgdeghfdffffeeffgedefedhfhffgeeefdgfedfecdddfggfeeeefgfedbfffffgggfggcgfdgdefgebhgeefhfe"
	  "gfggfgffcdggggchcfeacgdbgdddbgfgeefeeeefggfgggfefghfhghhgifjifhihhggifjhhhfhfgjfighggigg"
	  "fgghiihhefhgfhgigifhjjigjigikjjjkjijhggfllkjhijgiighjhhijhjihjhiifiljhgkhjkjheif" },
	{ 15, 0.11238f,
	  "fmhhedhfhgfhjgidfjgfghgfdijhihgegdgfgfdggghfedjhgeffkghgdgnhggefehgiihfgiiffifgeigeegfgi"
	  "edhfjfggedghehgfgfchhedhfggfdgfhfffheggffgfffdffgdcfeihigcfeggfcffedfebfdcffedfgdehefegd"
	  "fgghdffefeehiccfdeecdehhdffdgfhfdgefgdieffgdefeeegeehfeifedgffgdffeeaegdgadfficedefedded"
	  "edcdccdcdddfdefeffecdccebcefbcddceecgecfcccbdddcdfbcdcbddeedcddeefcddbfdcceddddddacddedd"
	  "fdddccdcdebefdffdbfdfddfbeeedffc" },
	{ -128, 0.17535f,
	  "egeeghfdfgffeffggfeeffdgehffgefeedgfedffcccdfegefeeeggefdbfffgegghfggcfgdgdeegebgfeffhfd"
	  "gghfgggfcegfggchcgeacgdbgddecgfgfffeeeeeggegfifegggfhgihgjeiifhghjgghfggghghggifhfhfghff"
	  "fghhhihhdfhgfhghghffiiighighjijihjgjghgfjkijhhgfiigfiihhifiggjhhhfihghhkhhiigdhfklnllklk"
	  "lkjljjljkkknllmnmnlkkjmlijmmjjkljlmknmjmjjjjllkkkojjkkjkklnkjklmmmjkllnkkjnlkkkkkhjmnllk"
	  "mnlkkkmjllilnlmmkjmknkkojlllkmpj" },
	{ -2, 0.27906f,
	  "gfdcddfdegdffediefcedddegheeddfdecdefeffbeddcffcdfdegfcfeddgfhfhdedhebggffdfffgdfeghfffg"
	  "dfffegfgdegefeegegebdfgbfbdgagffhedceefcghedfidehggggehffhehhggdglehigehfgeffgffifgeihff"
	  "fdfehjhibekdeghfidhdfgiffieeikhighjffibfhkhfefdghgfdffkikfjigkhjfheegfhjiffihdkejlqlmknk"
	  "pnikkiqigljnhmqomqihnijkjfloikhpkjngmpkkljhlliiglqemliikmjojlkplookhljpkhjjnnkokkehmqnhk"
	  "nnoiiomkfljnonnoqinppinljhpkjqqi" },
	{ -128, 0.035754f,
	  "ddebgdccadcbccebccccaddecedgceeceeddcecefdabdcddadcddecccbebccccbcecdedccdedadcbfbcbeebf"
	  "dedcdfcd" },
	{ 3, 0.10828f,
	  "fddakecebcdbdbecceddafcfbfeecedcffeccdcefedeabedceadfeedcaebcdcbadedddeaeddebccafeaaddag"
	  "dddddidd" },
	{ 13, 0.088812f,
	  "eghefdggfeffflebgjcgdddffdefgfdegeffdfgedegcgeggfgcgfeeifeeffdehcfefchgeffheegfdfdgedegh"
	  "cfeffffgfefhdhfecddecedgcefdegeeegegeefcefhcddddefebdbfhbdecdcefccdcfdcdcbfddceeedeeddee"
	  "egccedgdececddddeeddbfdddfedcddcdcdebdfeddgeeeedcddddcfbcceeddccfedddddefecdbcfddcebddfe"
	  "daecedeecddedfaceeccfcbcedcdadeddccdbcdaddcdcedbdffedeededhebebccbddcecdcceeebgdeeddddcc"
	  "bdffefddcdbecedcecbdeeedcdfdfded" },
	{ -128, 0.18151f,
	  "ehefghgegffffffghffegfegfhgfgefffehgedffddcdffheffeeggegecggfgeggggfgdghehefehecggfffgfd"
	  "ffhgggffdeggfhdhdgdadhecgeeedgghffgdeeefhhfifhhfghgehhihijegifhghjhhhfhhgggiggifhghgghgg"
	  "fghhhjihefigfhghgigghiigihgihhjhfifjiigfjkjihghfhifgjjhgigihgihgifjghihihjiigehfjjljlikk"
	  "kijijjjjikjljljkkljijilihikmghjljjjikjjikghkijjjjnjjlkiiklnjiljkkijjikkijikmkijjkgjjkjij"
	  "kkljjjlikjgkmkmjkiiilijmhkkjkloi" },
	{ -4, 0.32681f,
	  "dgfhhggejfhdhffgeffgfhfigijehegjefhggdjffdffhbiehgdgfhghggggfhjieihiibhdghegfgfdiefiggfe"
	  "gfhhfffhegjjfgdjgffadfhcgecfdhffkfhffffejiggdkhijgifihffgkgiiejhjkgghffifhihkfiegdffgiee"
	  "jfjhhkifceefehehgjffgigfhghhihjehkenjifghjfjhilefjegilhgjhjjjhlffhjffihigjhmecggghljqhii"
	  "mhkggikkdggogmkiilhmgheicmkmefhlihhgihfgiihhhiifgqkilikginmgikigjiiijjghkhlmjhkilfiijikh"
	  "hjhkkghfjkglnlhhkifemfijhlighlqh" },
	{ -128, 0.037394f,
	  "cbddeeddddcdeeceaefdcddcfgccedefdeceefeddfdeeeddcfeedfeecedeeebbdcdcebdccceeddefecdeddee"
	  "edbdbfdd" },
	{ 15, 0.10294f,
	  "cdeeccdcdccaeddacdfdbcbbhecdddcgdhcdbedebfbdfccfcdcfcgefbecfffcccbdbfccdcahcbbecedffbfee"
	  "fcabcgcc" },
	{ 11, 0.092577f,
	  "gffdedhfkfdfffidfggefefdffhihffegcfeddgeedifgeeceffebeefdhfheefegffhffgebgeafefeffffeiee"
	  "hdffffeegfedddedddeddedfffeffecacfeedbfcefgecccebddbeecfedceegecefgedgcbgdbdebedcccgecdd"
	  "bedbeddfefdecfdeedcbccdebdfeeededcfddcebbfefdcddgdddcdfdccbdeefedcddfadddddecdffeddfecee"
	  "ccdecedfbedfefedcdeecdddbcdffcededdedfbdcadccebdaeddedddfdddddeebchccdegfccebccccdeedded"
	  "ddccabdddedbdeeeefcdcbegfcdedeed" },
	{ -128, 0.17911f,
	  "ehdfgifegfgfffgggffegffgfhfegegffeggedgfedcdefhgfeeeggegfcfgggehghgfgdggegfeegebhgfffgfe"
	  "efiggggfdeggfgdgdgeadgecgffecgfhgegeffffggehfghffhgehghhjifghghhgjgghfhhgfhhghifgghgfihg"
	  "fghhhjhhefigfhghggifggigigghhhiggifiihhhhihihghfihfhiihfihigghhfighfghhhghijgdggiikijhji"
	  "ihiijjjifjijjkhkhhhhihihghjlgijjighikiiiifgihiiigliijihjjkmhhkijiiighkjijhjlgghjjgiiihhi"
	  "ijjjiikiijfjljliiihgigimhijkijmh" },
	{ -5, 0.58487f,
	  "jjjkjlnjinkjjifkiikijjhmnjkhhjiijkilhijhjhghgjligjekjmglhjknjiinijkmmgjmljkjjkjdjgllhjlk"
	  "hkjjhhkijgjimjllghhfhjkfnhihimhjmgiiihmhmhjlgnjhhllhllkhjjhimhjkmmklkkmmmgnhjhnhkjliilii"
	  "kijmmjhkhkkklihlkjmimkhiijhlglijjkfkkmimjllokhmkmiijjjmihlkmolklhjiklihliklkijnknkjnmomo"
	  "jklohqoogllkmqkkkiflijjjfjiqanhkmginkmjjkfipllgjdqknmohhiqpllmkojlkkenljjglpmhkpjgmkphhk"
	  "nplplgmkkmjqknlijqflkijoopkqglqh" },
	{ -128, 0.036674f,
	  "ecedcdaadcccddegcbedgdccccageedfcchbefdbcdcdeededdcddecdeedcfcbcebddfcabdfadgddcccfddddf"
	  "cecadddc" },
	{ 2, 0.44124f,
	  "llolhmiajlkkmlkpkhlkoimkjmhnpjloikqjjkjmilknnnnimkmllmjlmnifqiikilmlljkjhkimmjjjklkjllkk"
	  "kihgkilj" },
	{ 10, 0.10189f,
	  "hgegefefgfeeggffhfdeeeeffeefigbfdceeeggdegfgfhddffeffggdfjfheeggggeefffeeffcedgfigfgdffe"
	  "deeghhffgdhfefedgefhggdfeeeggdfeefeeedffcgececdeffgeefefcefdfeefffgffecdfeefdddfceceedcg"
	  "fdefhfiefedgeeffdcefffehdfegffffgefeggedfedfegdefeefdeeedcegbfeefefdegddggggeggdffefefdd"
	  "eefdeececdghfddeedbcehfdeedddccfdeedfcdfgdfefddfgceddfdgdeefefedffeccfedeeefgifffddegfec"
	  "fdfcfddechffbddedeeegebegadfdfbf" },
	{ -128, 0.16969f,
	  "egdfghfdfffffffgfefefffffhfegdffffgfedfeeddcefgffeeeggegfbefgfehgggfgdggeffeegebgfffeefd"
	  "eehgfhgfcegfffcgcgdadfebgffecffhgfgdgffggfehggfgggfehghhjhggfghgghgggfhhfehggiiegggefhhg"
	  "eghghhgheegffhfhfgifggifigghgghffhfihhghhhhihfgfigfghggghhhggggfhhgehhgggghigefgihiihgki"
	  "jhjhiiiifihjikhighhgggigfghjhgiihgigihgihfghgihifkiihhhiijkhhjhiiiifgjihighkfggihfihihgh"
	  "hijihgiggiehihkiihgghgilfehjhilh" },
	{ -128, 0.061259f,
	  "deffcceedfeddhhghdehfgddegdefdedecgdegeadegdgedeecgfefceeecfdcgdiciffffgefeddbdeddhffgdd"
	  "ddecdfde" },
	{ -128, 0.066997f,
	  "fghgeeahfcfecgffeggfdgfdfaddkbehaidbdgibhfhhgedfcfffebfggjdddfiefcdefdeidddbfbhfhefhjfhg"
	  "dfcedgdi" },
	{ -128, 0.059340f,
	  "fgggdeffegfefhhhieghfgeefhdggeedfdgeehfaeghehfdfedhgefefefefedgdidiffffhfgfeecefgeheghee"
	  "edfdegef" },
	{ -128, 0.066997f,
	  "dfeedcaeccedcfefddeecfebdabcfbceaddbcffaddgdfecdccddcbcddfccccfcecddfdefdcdadbeeededfeee"
	  "ddbccecf" },
	{ 5, 0.22004f,
	  "fdfhbdbicecdbeceadcccdfedebbjdfbabcadeheaeehciegebhceddbcefddcgcdbdedbdfdeceedafcadckdcg"
	  "fbaedfee" },
	{ -128, 0.036066f, "bdadbcbcacdcdcecabddaadbcaceeaaaaabcddcbccdeccbe" },
	{ 9, 0.27182f, "hidfgeigcffbhfhggbghcfeiheegfeafeefedfgdghiihhgj" },
	{ 13, 0.099270f,
	  "gdmbicfceefifecddeccgeeefghihdibcfhekgihgffcdfdcfhfeeahdfggefmgjffafgadcchfidiahcfcdecde"
	  "geieeghg" },
	{ -128, 0.090090f,
	  "fffedebfccffeffieeddefecebdeidefaeedfhfceegfefdefedfedeeffededgehddfgbfgeeeceddfffeehgee"
	  "feddeeeg" },
	{ 2, 0.30048f,
	  "hegcffdfbefhedhgeidcdcfchfeegcgdadcfggjfcbgecicdgaghfffijddfgdgghbdhefgfdeiefdbeeibhegec"
	  "gfeefdef" },
	{ -128, 0.049216f, "edbcefcbegbcgeeecfdeefcbafedecdecbeccfdfcdfdcddc" },
	{ -11, 0.23176f, "bcebegcbggdehffdeidgdebdbhbgebddeddgeeefahffdaef" },
	{ 23, 0.11730f,
	  "icihfpegfeefeffdfedbeedgghadgggcgijeefngehhhdmibigjfhcegfjgedeifhejciefcefdgjfchggghjkge"
	  "ehdddefi" },
	{ -128, 0.082928f,
	  "fdedddaecdeddgeeedddddddfbbgicddaedceefbeefebfdbeedddbedeeecdcfdfdcefbdfeddceddffefdgfec"
	  "eedccecf" },
	{ -128, 0.083231f, "jcghcgjgfgagjbbgefdfgdghiiggedgagdcgcdiiecfefdhdchfjhhecdghffghg" },
	{ -128, 0.044098f, "becegdbcebbfdibgfgdfbdgagdbdefeicefgddfeefbdfcidebgcfafdfdbacddf" },
	{ -128, 0.071793f, "idfgcgigggbfibbfdedffcfgihggecgagccgbchhebeefchcchfjhgecdfheffhf" },
	{ -128, 0.076984f, "ddefcfeeedbegbbeddddededgfffecfaebbfbcggeccdecgdcdefgdebdgedeffd" },
	{ -12, 0.45493f, "fkhegghfggdihejfiffgekifkjeegggihghhfgkhkdfdeaeahgiiegdggigghhhd" },
	{ -128, 0.051211f, "dcdadcbfcdecdceedbdebaedfddbbfcc" },
	{ -1, 0.34160f, "efebghfjhdfbffcggegiaafcefddeiac" },
	{ 6, 0.16260f, "fdiejdbcfbaedjhfhgcaggegeccfmidkdegfdceccieddegagkdefdaejecfbdeh" },
	{ -128, 0.086852f, "ccdcccdcdccdebaeddaadbddfceeecdaeabdbagfbcbbdagdbdfeedbbdgfcadec" },
	{ -8, 0.49924f, "egikfgddeegficdfdfacddhdfgjhdgegjdfcffegeefegbggcjjhfhdgfhgefdjg" },
	{ -128, 0.058690f, "fbgefcedeceacacbdfcbcddcbfbgabeh" },
	{ -1, 0.41994f, "idefgfggddibeeeehebcdfefdgehjaeh" },
	{ 3, 0.18506f, "fbhahakddcagcgfehdfhedgegafdfffnbchbeedbcdfafeeecicbabfeffccdfeg" },
	{ -128, 0.12398f, "daebcbfdedbecdcddfbbfcecgbdcfedbfadhcbhcebcadefdbefbccbdcfeebdde" },
	{ -128, 0.040166f, "ihdeejeedgddfffflchfkhdagkiffegbhjbeblgefgddafbd" },
	{ -128, 0.011385f, "idhiikgkeeijmhaihkkhqlmkleqkcflgkhjqhiejjklieija" },
	{ -128, 0.039211f, "ihdeejeeegddfffflchekhdagkhfffgbhjbeblhefgddagbd" },
	{ -128, 0.039211f, "hhdeeieddgcdffefkchekhdagihfeegahibebkgeegddafbd" },
	{ 2, 0.27097f, "jfgackdkjkjejjdkkjlfqjmffighjkigfifkijkhfifkbijb" },
	{ -128, 0.062446f, "fcdcfcggdedefcdaibagdcec" },
	{ -8, 0.68365f, "hdchmgkleadikdfcmfdhdgif" },
	{ 15, 0.10956f, "ccigiceiihbijodifdijfpmofhfgmfhkgjafngfmkcgjijhd" },
	{ -128, 0.052123f, "bifjfdbdgiddghdfibfhgiebgfdfhefbjgafcggigdcecgdh" },
	{ 90, 0.087064f, "a" },
	{ 2, 1.1021f, "pqaaiikijkkhcifi" },
};

const struct sc_quantization *const sc_calibrations[SC_MODEL_COUNT] = {
	palm,
	landmarks,
	light_landmarks,
	near_face,
	far_face,
};
