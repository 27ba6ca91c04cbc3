fn main() { purser_chain::run_if_node_process(); }
