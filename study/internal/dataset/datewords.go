package dataset

import (
	"strings"
	"sync"
)

// monthNames has a line for each language. Any three or more first letters of a name stand for it,
// and where languages clash the earlier line holds.
const monthNames = `january february march april may june july august september october november december
januar/jänner februar märz/mrz/maerz april mai juni juli august september oktober november dezember
janvier février mars avril mai juin juillet août septembre octobre novembre décembre
enero febrero marzo abril mayo junio julio agosto septiembre/setiembre octubre noviembre diciembre
gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre
janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro
januari februari maart/mrt april mei juni juli augustus september oktober november december
januari februari marts april maj juni juli augusti september oktober november desember
styczeń/stycznia luty/lutego marzec/marca kwiecień/kwietnia maja czerwiec/czerwca lipiec/lipca sierpień/sierpnia wrzesień/września październik/października listopada grudzień/grudnia
leden/ledna únor/února březen/března duben/dubna květen/května červen/června/čvn červenec/července/čvc srpen/srpna září říjen/října listopadu prosinec/prosince
ianuarie februarie martie aprilie mai iunie iulie august septembrie octombrie noiembrie decembrie
január február március április május június július augusztus szeptember október november december
tammikuuta helmikuuta maaliskuuta huhtikuuta toukokuuta kesäkuuta heinäkuuta elokuuta syyskuuta lokakuuta marraskuuta joulukuuta
ocak şubat mart nisan mayıs haziran temmuz ağustos eylül ekim kasım aralık
январь/января февраль/февраля марта апрель/апреля май/мая июнь/июня июль/июля августа сентябрь/сентября октябрь/октября ноябрь/ноября декабрь/декабря
січень/січня лютий/лютого березень/березня квітень/квітня травень/травня червень/червня липень/липня серпень/серпня вересень/вересня жовтень/жовтня листопада грудень/грудня
ιανουαρίου φεβρουαρίου μαρτίου απριλίου μαΐου ιουνίου ιουλίου αυγούστου σεπτεμβρίου οκτωβρίου νοεμβρίου δεκεμβρίου
一月 二月 三月 四月 五月 六月 七月 八月 九月 十月 十一月 十二月`

// weekdays may be cut to their first two or more letters.
const weekdays = `monday tuesday wednesday thursday friday saturday sunday
montag dienstag mittwoch donnerstag freitag samstag sonntag lundi mardi mercredi jeudi vendredi samedi dimanche
lunes martes miércoles jueves viernes sábado domingo lunedì martedì mercoledì giovedì venerdì sabato domenica
segunda terça quarta quinta sexta feira maandag dinsdag woensdag donderdag vrijdag zaterdag zondag`

const dateJoiners = `st nd rd th er o of the at de del um am pm a à às om kl klo r г в года 年 月 日 년 월 일 上午 下午 午前 午後 오전 오후`

var monthsByName = sync.OnceValue(func() map[string]int {
	months := map[string]int{}
	for line := range strings.Lines(fold(monthNames)) {
		for i, spellings := range strings.Fields(line) {
			for name := range strings.SplitSeq(spellings, "/") {
				for _, start := range beginnings(name, 3) {
					if months[start] == 0 {
						months[start] = i + 1
					}
				}
			}
		}
	}
	return months
})

var dateFillers = sync.OnceValue(func() map[string]bool {
	fillers := map[string]bool{}
	for name := range strings.FieldsSeq(fold(weekdays)) {
		for _, start := range beginnings(name, 2) {
			fillers[start] = true
		}
	}
	for word := range strings.FieldsSeq(fold(dateJoiners)) {
		fillers[word] = true
	}
	return fillers
})

// beginnings is the word and each start of it that has at least so many letters.
func beginnings(word string, shortest int) []string {
	starts := []string{word}
	letters := []rune(word)
	for n := shortest; n < len(letters); n++ {
		starts = append(starts, string(letters[:n]))
	}
	return starts
}

// monthNamed is the number of the month that a folded word names, or 0.
func monthNamed(word string) int { return monthsByName()[word] }

func isDateFiller(word string) bool { return dateFillers()[word] }
