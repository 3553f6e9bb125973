package dataset

import (
	"strings"
	"sync"
)

// concept is a set of the things that words in a heading can mean.
type concept uint32

const (
	aFailure     concept = 1 << iota // failure, fault, bug
	aPlural                          // of those
	aCount                           // how many
	aNumber                          // "No.": how many, or which
	anIdentifier                     // which
	aTime
	aPeriod
	aGap // between failures
	aLength
	aSum // cumulative
	aTotal
	aStatistic // in a row under a table
	aDate
	aCreation
	aDiscovery
	aLaterEvent
	anIndicator
	aCategory
	aTitle // of an issue
	anotherMatter
	aPer   // what follows is what the column is counted in
	anEach // as in "per week"
	aTo    // as in "time to failure"
	aStart
	anEnd
	anSFRAT   // one of SFRAT's column codes
	aFillWord // means nothing, and leaves a heading plain
)

type meaning struct {
	concepts concept
	unit     string
}

// vocabulary maps folded words to their meaning. A word with a final * stands for all that start so.
var vocabulary = sync.OnceValue(func() map[string]meaning {
	words := map[string]meaning{}
	add := func(concepts concept, unit, list string) {
		for word := range strings.FieldsSeq(fold(list)) {
			words[word] = meaning{words[word].concepts | concepts, words[word].unit + unit}
		}
	}
	addQuantities(func(concepts concept, list string) { add(concepts, "", list) })
	addEvents(func(concepts concept, list string) { add(concepts, "", list) })
	add(aTime, "milliseconds", "ms msec millisecond milliseconds")
	add(aTime, "seconds", "s sec secs second seconds sek sekunde sekunden seconde secondes segundo segundos secondi seconden sekund* сек секунд* 秒 초")
	add(aTime, "minutes", "min mins minute minutes minuten minuto minutos minuti minut minuter мин минут* 分 分钟 분")
	add(aTime, "hours", "h hr hrs hour hours std stunde stunden heure heures hora horas ora ore uur uren timmar godzin* hodin* saat ч час часы часов часах 小时 小時")
	add(aPeriod, "days", "d day days tag tage tagen jour jours día días giorno giorni dag dagen dagar dzień dni den päivä gün день дни дней сутки 日 天 일 일차")
	add(aPeriod, "weeks", "wk wks week weeks woche wochen kw semaine semaines semana semanas settimana settimane weken vecka uke uge tydzień týden viikko hafta недел* 周 週 주 주차")
	add(aPeriod, "months", "month months monat monate mois mes meses mese mesi maand månad miesiąc месяц* 月 월")
	add(aPeriod, "years", "yr year years jahr jahre année années año años anno anni jaar rok год 年 년")
	add(aFillWord, "hours", "hourly")
	add(aFillWord, "days", "daily")
	add(aFillWord, "weeks", "weekly")
	add(aFillWord, "months", "monthly")
	return words
})

//nolint:misspell // The words are of many languages.
func addQuantities(add func(concept, string)) {
	add(anSFRAT|aFailure|anIdentifier, "fn")
	add(anSFRAT|aGap|aTime, "if")
	add(anSFRAT|aSum|aTime, "ft")
	add(anSFRAT|aFailure|aCount, "fc")
	add(anSFRAT|aFailure|aCount|aSum, "cfc")
	add(aFailure, `failure fault defect bug error issue incident crash problem ticket ausfall défaillance panne défaut erreur anomalie
		fallo falla defecto falha defeito erro guasto errore difetto fout storing błąd awaria chyba vika hata отказ отказа ошибка сбой
		故障 失效 缺陷 错误 錯誤 障害 不具合 バグ 欠陥 フォールト 고장 결함 오류 버그`)
	add(aFailure|aPlural, `failures faults defects bugs errors issues incidents crashes problems tickets fehler fehlern ausfälle ausfällen
		ausfaelle defekte défaillances pannes défauts erreurs anomalies bogues fallos fallas defectos errores incidencias falhas defeitos
		erros guasti errori difetti fouten storingen fel feil fejl błędy błędów awarie awarii chyby chyb viat отказы отказов отказами
		ошибки ошибок сбоев сбои дефект*`)
	add(aCount, `count counts cnt freq frequency qty quantity occurrences anzahl zahl häufigkeit nombre nb cantidad conteo quantidade
		conteggio aantal antal antall liczba počet määrä sayısı количество число кол 数 數 件数 个数 数量 次数 수 개수 건수 횟수`)
	add(aNumber, "no nr num number n nº № nummer numéro numer číslo")
	add(anIdentifier, "id iid key index idx i seq serial sl sno row unnamed code rank lfd lp номер 番号 序号 编号 번호 순번")
	add(aTime, "t ti tj tk time times elapsed runtime uptime zeit zeiten zeitpunkt temps instant tiempo tempo tijd tid czas čas aika zaman süre врем* наработка 时间 時間 时刻 時刻 시간 시각")
	add(aTime|aTo, "ttf")
	add(aStart, "start starting started begin beginning commencing beginn début inicio")
	add(aTime|anEnd, "end ending ended")
	add(aTime|aGap, "tbf tbe ift")
	add(aGap, `interval intervals between inter interfailure interarrival gap gaps delta dt diff difference previous prev preceding next
		intervall intervalle zwischen abstand entre intervalo intervalos intervallo tra fra tussen mellan mellom między mezi между интервал* 间隔 間隔 간격`)
	add(aLength, "length width duration dauer länge durée duración duração durata duur")
	add(aPeriod, "period periods sprint iteration quarter shift run build cycle session periode periodo zeitraum okres период 期間 기간")
	add(aSum, "cum cumul* kum kumul* acum acumul* accumul* running cumsum skumul* накоп* кумул* суммарн* 累计 累積 累积 累計 누적")
	add(aTotal, "total totals subtotal sum grand overall summe gesamt insgesamt totale totaux totales somme suma soma somma totaal som summa totalt razem celkem yhteensä toplam итого всего сумма σ 合计 合計 总计 總計 总 計 합계 총계 총")
	add(aStatistic|anotherMatter, "mean average avg median max maximum minimum stdev mtbf mttf mittelwert durchschnitt moyenne media promedio 平均 평균")
	add(anIndicator, "indicator type event observed failed")
	add(aPer, "in this en em на")
	add(aPer|anEach, "per each pro je par por за")
	add(aTo, "to until bis hasta até до")
	add(aFillWord, `of the at on a an and since from test testing cpu execution exec calendar working operating operation operational arrival wall clock actual software system fields field
		utc data value values kalender zum der des de du la le l del el di do da van 测试 テスト 소프트웨어`)
}

func addEvents(add func(concept, string)) {
	add(aDate, "date dates datetime timestamp ts when datum fecha dato päivämäärä tarih дата 日期 日付 日時 날짜 일자 일시")
	add(aCreation, `created creation create opened opendate reported submitted filed raised logged erstell* angelegt gemeldet créé créée création
		creada creado creación creato creata creazione criado criada criação aangemaakt gemaakt skapad opprettet oprettet utworz* vytvoř* luotu
		létrehoz* oluştur* создан* створен* 创建 建立 作成 起票 登録 생성 만듦 등록`)
	add(aDiscovery, `found detected discovered occurred new detection occurrence gefunden* entdeckt* neue détecté* trouvé* detectad* encontrad*
		rilevat* trovat* gevonden обнаруж* найден* 发现 検出 発生 発見 발견 발생`)
	add(aLaterEvent, `updated update modified changed change changeddate resolved resolution closed close closing fixed fix repair repaired
		corrected correction removed merged completed done due deadline viewed edited verified target aktualisiert geändert erledigt gelöst
		behoben* geschlossen fällig* mise résolu* corrigé* fermé* échéance actualiz* resuelt* cerrad* corregid* vencimiento atualiz* resolvid*
		aggiorn* risolt* chius* bijgewerkt opgelost uppdaterad zaktualiz* обновл* решен* закрыт* исправл* 更新 解决 解決 完了 修正 변경 해결 수정`)
	add(aCategory, "type issuetype tracker labels typ vorgangstyp tipo тип 类型 タイプ 유형")
	add(aTitle, "title summary subject titel zusammenfassung betreff titre résumé título resumen resumo titolo riepilogo тема 标题 概要 要約 件名 제목 요약")
	add(anotherMatter, "plan planned forecast budget baseline soll geplant* prévu* previst*")
	add(anotherMatter, `severity priority effort cost costs rate intensity density percent percentage ratio mttr predicted estimated estimate
		expected fitted model residual spent remaining votes watchers comments comment reactions points weight version release milestone size loc kloc
		coverage cases testers censor* staff age level parent schwere* priorität aufwand gravité priorité severidad prioridad`)
}
