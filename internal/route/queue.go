package route

// buckets is the number of steps in which a queue tells estimates apart.
const buckets = 2048

// A queue hands out the visit of least estimate, to within the width of a bucket
// (Dial, 1969). Among equals the latest comes first, which is the one nearest its goal.
type queue struct {
	visits, spare []visit
	// first numbers the latest visit of each bucket, from 1. The last bucket has all that are beyond.
	first [buckets]int32
	// low is not after the first bucket that has a visit.
	low, waiting int
	width        float32
}

// reset empties the queue, and suits it to estimates up to reach.
func (q *queue) reset(reach float32) {
	*q = queue{visits: q.visits[:0], spare: q.spare, low: buckets - 1, width: reach / buckets}
}

func (q *queue) push(v visit) {
	b := buckets - 1
	if at := v.estimate / q.width; at < buckets-1 {
		b = max(int(at), 0)
	}
	v.next = q.first[b]
	q.visits = append(q.visits, v)
	q.first[b], q.low = int32(len(q.visits)), min(q.low, b)
	q.waiting++
}

// least returns a bound below all estimates, or blocked if the queue is empty.
func (q *queue) least() float32 {
	const widening = 4
	for q.waiting > 0 {
		for q.first[q.low] == 0 {
			q.low++
		}
		if q.low < buckets-1 {
			return float32(q.low) * q.width
		}
		q.rebuild(widening, func(*visit) {})
	}
	return blocked
}

func (q *queue) pop() visit {
	q.least()
	v := q.visits[q.first[q.low]-1]
	q.first[q.low] = v.next
	q.waiting--
	return v
}

// rebuild widens the buckets by a factor, and lets each visit's estimate be changed.
func (q *queue) rebuild(factor float32, change func(*visit)) {
	q.spare = q.spare[:0]
	for _, i := range q.first[q.low:] {
		for ; i > 0; i = q.visits[i-1].next {
			q.spare = append(q.spare, q.visits[i-1])
		}
	}
	q.reset(q.width * buckets * factor)
	for i := range q.spare {
		change(&q.spare[i])
		q.push(q.spare[i])
	}
}
