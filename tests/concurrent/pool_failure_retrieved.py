# expect: holds
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait

with ThreadPoolExecutor(2) as pool:
    jobs = [pool.submit(int, text) for text in ("1", "one")]
    done, _ = wait(jobs, return_when=FIRST_EXCEPTION)
    assert jobs[1] in done
    assert isinstance(jobs[1].exception(), ValueError)
