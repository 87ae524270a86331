package dispatch

import "testing"

func TestSixRanks(t *testing.T) {
	r := newRoom(t)
	r.press("KTW 1", OffDuty, WishToSpeak)
	r.press("EL 1", EnRoute, WishToSpeak)
	r.press("NEF 1", AtPatient, WishToSpeak)
	r.press("RTW 3", Transporting, UrgentWishToSpeak)
	r.press("RTW 2", OnScene, UrgentWishToSpeak)
	r.wantQueue("RTW 2:2", "RTW 3:3", "NEF 1:4", "EL 1:5", "KTW 1:6")
}

func TestPressingAgainKeepsThePlace(t *testing.T) {
	r := newRoom(t)
	r.press("RTW 2", WishToSpeak)
	r.press("RTW 1", WishToSpeak)
	r.press("RTW 2", WishToSpeak)
	r.wantQueue("RTW 2:6", "RTW 1:6")
}

func TestZeroAfterFiveQueuesFromTheZero(t *testing.T) {
	r := newRoom(t)
	r.press("RTW 1", WishToSpeak)
	r.press("RTW 2", UrgentWishToSpeak)
	r.press("RTW 1", UrgentWishToSpeak)
	r.press("RTW 2", WishToSpeak)
	r.wantQueue("RTW 2:3", "RTW 1:3")
}

func TestRankFollowsTheStatusAndOnlyADispatcherClears(t *testing.T) {
	r := newRoom(t)
	r.press("RTW 1", WishToSpeak)
	r.press("RTW 2", WishToSpeak, OnScene)
	r.wantQueue("RTW 2:4", "RTW 1:6")
	r.press("RTW 2", OffDuty)
	r.wantQueue("RTW 1:6", "RTW 2:6")
	r.do(AnswerNext())
	r.wantQueue("RTW 2:6")
	r.do(Answer("RTW 2"))
	r.refuses(AnswerNext(), NothingWaiting)
}

func TestAnswerNextPassesOverRadioSilence(t *testing.T) {
	r := newRoom(t)
	r.press("RTW 1", UrgentWishToSpeak)
	r.press("RTW 2", WishToSpeak)
	r.emergency(201, ByStatus)
	r.refuses(Answer("RTW 1"), RadioSilence)
	r.do(AnswerNext())
	r.wantQueue("RTW 1:3")
}
