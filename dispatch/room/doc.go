// Package room lets several desks share one order of events, on NATS JetStream.
//
// A room is one stream. A [Link] publishes a desk's pending events to it and
// hands the desk everything in the stream's order; what the events mean is left
// to the fold. [Init] writes the join files and [Serve] runs a server. Consensus
// and replication are JetStream's.
package room
