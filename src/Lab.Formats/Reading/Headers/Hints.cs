using Lab.Formats.Reading.Cells;

namespace Lab.Formats.Reading.Headers;

/// <summary>
/// Words that hint at what a column or a row is. They save questions, and raise some. Where a file's words are not
/// here, its values decide.
/// </summary>
internal static class Hints
{
    public static readonly WordList Status = new(
        """
        fail* susp* cens* surviv* status* event* dead* death* runout* running* removal* removed reason* outcome* alive
        ausfall* ausgefallen* defekt* zensiert* grund ausbaugrund* läuft* durchläufer* befund* défaill* panne* motif
        raison fallo* falla* avería* motivo 故障 打切 打ち切 理由 状態 状态 失效 删失 截尾 原因 고장 중단 사유 상태
        """
    );

    /// <summary>In a remark: the part did not fail.</summary>
    public static readonly WordList Suspension = new(
        """
        running* stillwork* stillok* suspend* censor* surviv* runout* nofail* notfail* unfail* removed* inservice*
        inuse scheduled* preventive* withdrawn* stopped* aborted* endoftest* testend* intact* nobreak* notbroken*
        läuft* inbetrieb* keinausfall* ohneausfall* nichtausgef* keinbruch* durchläufer* abgebrochen* zensiert*
        intakt* enservice* enmarche* fonctionne* censur* nonrompu* sansdéfaill* arrêté* retiré* funciona* enservicio*
        sinfall* retirad* sospes* nonrott* infunzione* suspens* semfalha* sprawn* bezawarii* исправ* безотказ*
        打切 打ち切 未故障 故障なし 故障せず 稼働中 継続 未破断 中止 未失效 删失 截尾 运行中 仍在 无故障
        중단 미고장 가동중 작동중 생존
        """
    );

    public static readonly WordList Count = new(
        """
        count counts qty quantity freq frequency failures units parts items pieces pcs amount weights wt size numberof*
        noof* numof* anzahl* stück* menge* häufigkeit* größe nombre quantité effectif* cantidad unidades frecuencia
        númerode pezzi quantità quantidade qtd qtde peças liczba ilość sztuk* колво количеств* штук*
        個数 台数 件数 数量 度数 个数 频数 수량 개수 대수 건수 빈도
        """
    );

    public static readonly WordList Failures = new(
        """
        failures failed fails rejects rejected defects defective nfailed ausfälle ausgefallen defekte défaillances
        défaillants pannes fallos fallas averías 故障数 不良数 失效数 고장수 불량수 고장개수
        """
    );

    /// <summary>Counts of parts that left the test. "Survivors" and "passed" may have stayed on it.</summary>
    public static readonly WordList Suspensions = new(
        """
        suspensions suspended censored removed withdrawn zensiert zensierte censurés censures suspendus censurados
        suspendidos suspensiones 打切り数 打ち切り数 打切数 删失数 截尾数 중단수 관측중단수 중도절단수
        """
    );

    /// <summary>Counts of the parts that still worked at an inspection.</summary>
    public static readonly WordList Survivors = new(
        """
        surviv* pass passed passes good ok working unfailed remaining überleb* intakt* bestanden gut io bons conformes
        superviv* buenos 良品 生存 合格 残存 存活 양품 생존 합격
        """
    );

    /// <summary>Verdicts of an inspection.</summary>
    public static readonly WordList Passes = new(
        "pass passed ok good go bestanden gut io bon conforme 良品 合格 양품 합격"
    );

    public static readonly WordList Entry = new(
        """
        entry* trunc* tl burnin* initial* start* begin* install* first previous prior last lastok* since eintritt*
        einbau* anfang* letzte* vorlauf* entrée début dernier dernière entrada inicio inicial* último última
        開始 初期 取付 設置 前回 最終 开始 初始 安装 上次 시작 초기 설치 진입 최종 마지막
        """
    );

    public static readonly WordList RightTruncation = new(
        "righttrunc* truncright* tr rechtstrunk* troncatureàdroite* truncamientoderech* 右切断 右側切断 右截断 우측절단한계"
    );

    public static readonly WordList StartDate = new(
        """
        start* begin* install* inservice* commission* fitted from einbau* eingebaut* inbetriebnahme* début
        miseenservice* inicio instala* alta 開始 設置 取付 开始 安装 投运 시작 설치
        """
    );

    public static readonly WordList EndDate = new(
        """
        end ended enddate* fail* remov* return* stop* ende enddatum* ausfall* ausbau* ausgebaut* fin panne* défaill*
        dépose* fallo* falla* baja retir* 終了 故障 取外 结束 失效 拆除 종료 고장 철거
        """
    );

    public static readonly WordList Remark = new(
        """
        remark* note notes comment* bemerkung* kommentar* notiz* remarque* observaci* comentario* nota notas
        osservazion* observaç* uwagi примечани* 備考 コメント 备注 비고
        """
    );

    /// <summary>Names, places, conditions and measurements, which say nothing of how long a part was watched.</summary>
    public static readonly WordList Harmless = new(
        """
        no nr num id sn serial* index row line item lot batch chamber oven rig bench station slot socket position
        channel
        board wafer site plant operator tester technician inspector shift supplier vendor customer design model variant
        version material group subset type grade product color colour temp temperat* celsius
        kelvin fahrenheit volt* current load stress pressure humidity rh speed rpm torque force strain amplitude
        resistance leakage thickness diameter length width hardness capacit* measur* value price cost
        nummer* lfd los charge kammer* prüfkammer* ofen prüfstand* prüfer* bediener* schicht lieferant* werk gruppe typ
        spannung* strom druck* feuchte* drehzahl* widerstand* messwert* dicke
        numéro série chambre enceinte étuve banc opérateur* fournisseur* températ* tension
        courant pression humidité mesur* valeur épaisseur número serie lote cámara horno operador* operario* proveedor*
        tensión carga presión humedad medida medición valor espesor
        matricola lotto camera forno operatore* fornitore* tensione corrente carico pressione umidità
        spessore câmara fornecedor* tensão pressão umidade espessura lp numer partia seria komora
        napięcie* prąd obciążeni* ciśnieni* wilgotnoś* grubość номер партия камера оператор* температур*
        напряжени* ток нагрузк* давлени* влажност* толщин*
        番号 ロット シリアル 槽 チャンバ 担当 作業者 試験者 温度 湿度 電圧 電流 荷重 応力 圧力 抵抗 測定値
        序号 编号 序列号 批次 批号 试验箱 操作员 电压 电流 载荷 应力 压力 电阻 测量值
        번호 순번 로트 챔버 담당 작업자 시험자 온도 습도 전압 전류 하중 응력 압력 저항 측정값
        """
    );

    public static readonly WordList Summary = new(
        """
        total totals subtotal grandtotal totalhours totaltime totalcycles sum count mean meanlife average averagelife
        avg ave median min max minimum maximum range mttf mtbf stdev stddev sd standarddeviation variance b10life
        summe gesamt insgesamt mittelwert mittel durchschnitt standardabweichung stabw anzahl somme moyenne médiane
        écarttype suma media promedio mediana mínimo máximo desviaciónestándar totale somma média soma średnia razem
        итого всего сумма среднее медиана
        合計 小計 総計 計 平均 平均値 中央値 最小 最大 最小値 最大値 標準偏差 合计 总计 平均值 中位数 最小值 最大值 标准差
        합계 총계 소계 평균 중앙값 최소 최대 최소값 최대값 최솟값 최댓값 표준편차
        """
    );

    /// <summary>The words that make a summary of a longer label too, such as "Total failures".</summary>
    public static readonly WordList Totals = new(
        """
        total totals subtotal sum mean average median summe gesamt* insgesamt mittelwert durchschnitt* anzahl somme
        moyenne suma promedio totale somma soma razem итого всего сумма 合計 小計 総計 平均 合计 总计 합계 총계 평균
        """
    );

    public static readonly WordList Unit = new("unit* uom einheit* unité unidad 単位 单位 단위");

    private static readonly WordList PhysicalUnits = new(
        """
        c k f degc degf v mv kv vdc vac a ma µa μa ua na w kw mw n kn nm pa kpa mpa gpa bar psi ksi g mg kg lb lbs mm µm
        μm um cm hz khz mhz rpm ohm ohms ω mω kω db lm pf nf uf µf μf ppm rh pct hv hrc mah ah
        """
    );

    /// <summary>Whether a text is a unit of something other than age: V, °C, %.</summary>
    public static bool IsPhysicalUnit(string text) =>
        text.AsSpan().ContainsAny("%°℃℉") || PhysicalUnits.Has(StatusWords.Key(text));
}
